package dev.stoker.traces.read.input;

import dev.stoker.core.StokerException;

/** A file is in none of the formats, as opposed to being a damaged file of one of them. */
public final class NotATraceException extends StokerException {
    public NotATraceException(String source) {
        super(
                source + " is not a trace in a format that Stoker reads.",
                "It reads Xdebug profiles and function traces (not HTML), XHProf, XHGui, collapsed stacks, speedscope,"
                        + " OTLP JSON, and the files of CodeIgniter's toolbar and of its own recorder.");
    }
}
