package dev.stoker.traces.setup;

/** What records an application's traces. */
public enum Tool {
    RECORDER("Stoker's recorder", "stoker"),
    PERFBASE("Perfbase", "perfbase");

    private final String label;
    private final String prefix;

    Tool(String label, String prefix) {
        this.label = label;
        this.prefix = prefix;
    }

    public String label() {
        return label;
    }

    /** Its filter alias in CodeIgniter, and what its variables start with. */
    public String prefix() {
        return prefix;
    }
}
