package dev.stoker.core;

import java.util.List;

/** Ends the programs that Stoker starts. */
public final class Processes {
    private Processes() {}

    /** Ends the process and all that it started. */
    public static void killTree(Process process) {
        List<ProcessHandle> children = process.descendants().toList();
        process.destroyForcibly();
        children.forEach(ProcessHandle::destroyForcibly);
    }
}
