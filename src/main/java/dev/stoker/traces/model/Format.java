package dev.stoker.traces.model;

/** Where a trace came from. The names are stored. */
public enum Format {
    CACHEGRIND("Cachegrind"),
    XDEBUG_TRACE("Xdebug function trace"),
    XHPROF("XHProf"),
    XHGUI("XHGui"),
    COLLAPSED("Collapsed stacks"),
    SPEEDSCOPE("Speedscope"),
    TOOLBAR("Debug toolbar"),
    OTLP("OpenTelemetry"),
    RECORDER("Stoker recorder"),
    PERFBASE("Perfbase");

    private final String label;

    Format(String label) {
        this.label = label;
    }

    public String label() {
        return label;
    }
}
