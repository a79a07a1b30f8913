package dev.stoker.traces.profile;

/** Which of a call's two amounts is meant. */
public enum Metric {
    /** In the profile's own unit: nearly always time. */
    COST,
    MEMORY
}
