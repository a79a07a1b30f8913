package dev.stoker.traces.flame;

/** How a flame graph arranges calls. */
public enum Order {
    CALLS("Call order"),
    LEFT_HEAVY("Left-heavy"),
    INVERTED("Inverted");

    private final String label;

    Order(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
