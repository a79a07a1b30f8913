package dev.stoker.patch.merge;

/** The named rules that settle a disagreement. Names appear in JSON output and stored state, so they never change. */
public enum Rule {
    LINE_ENDS("The files differed in line ends or encoding; yours are kept.", false),
    KEPT_DELETED("You had deleted this file, so it stays deleted.", true);

    private final String explanation;
    private final boolean worthReviewing;

    Rule(String explanation, boolean worthReviewing) {
        this.explanation = explanation;
        this.worthReviewing = worthReviewing;
    }

    public String explanation() {
        return explanation;
    }

    /** True when the rule chose one side's meaning over the other's, rather than combining them. */
    public boolean worthReviewing() {
        return worthReviewing;
    }
}
