package dev.stoker.ui.traces.model;

/** What the middle of the tab shows. The action is empty except for one action's traces. */
public record Section(Kind kind, String action) {
    public static final Section ACTIONS = new Section(Kind.ACTIONS, "");
    public static final Section ALL_TRACES = new Section(Kind.TRACES, "");
    public static final Section RECEIVER = new Section(Kind.RECEIVER, "");
    public static final Section SETUP = new Section(Kind.SETUP, "");

    public enum Kind {
        ACTIONS,
        TRACES,
        RECEIVER,
        SETUP
    }

    public static Section of(String action) {
        return new Section(Kind.TRACES, action);
    }
}
