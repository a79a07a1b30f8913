package dev.stoker.patch.merge;

/** The named rules that settle a disagreement. Names appear in JSON output and stored state, so they never change. */
public enum Rule {
    KEPT_DELETED("You had deleted this file, so it stays deleted.", true),
    SAME_MEANING("You had changed only the layout or spelling of code that CodeIgniter changed or removed.", false),
    SAME_CHANGE("You and CodeIgniter made the same change; it stands once.", false),
    PARTS_COMBINED("You and CodeIgniter changed different parts of one declaration; both changes are made.", false),
    ENTRIES_COMBINED("You and CodeIgniter changed different entries of one array; both changes are made.", false),
    CODE_COMBINED("You and CodeIgniter changed different members or statements; both changes are made.", false),
    LIST_ORDER("You and CodeIgniter added to a list at the same place; your entries come first.", true),
    KEPT_YOUR_VALUE("You and CodeIgniter both gave this setting a value; yours fits and stays.", true),
    KEPT_REMOVED_ENTRY("CodeIgniter changed a setting or entry that you had removed; it stays removed.", true),
    KEPT_YOUR_COMMENT("You and CodeIgniter both changed a comment; your wording stays.", false),
    KEPT_NAMESPACE("CodeIgniter dropped this file's namespace; it stays because your code relies on it.", false),
    IMPORTS("The imports are those that the merged code needs, once each.", false),
    SETTING_MOVED("CodeIgniter moved a setting that you had changed; your value went with it.", true),
    ENV_COMBINED(
            "You and CodeIgniter changed this example for .env; your lines stay and the rest follows CodeIgniter.",
            false),
    WHITE_SPACE("Your lines differed from the original only in spacing, quotes or PHP tags.", false),
    KEPT_YOUR_PAGE("You had made this sample your own, so it stays as it is.", true),
    KEPT_YOUR_CODE("CodeIgniter removed code that you had changed; yours still works and stays.", true),
    NEW_FORM("CodeIgniter reads this setting in another form; your value was rewritten in it.", true),
    RELEASE_PHP_VERSION("You and CodeIgniter both changed the oldest PHP that may run; the release's is right.", true);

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
