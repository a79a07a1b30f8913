package dev.stoker.cli;

import dev.stoker.core.Progress;

/** Progress on standard error. */
final class TerminalProgress implements Progress {
    private final Terminal terminal;
    private String step = "";
    private long percent = -1;

    TerminalProgress(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public synchronized void update(String newStep, long done, long total) {
        if (!newStep.equals(step)) {
            step = newStep;
            terminal.err().println(step + "...");
        }
        if (terminal.interactive() && total > 0 && done * 100 / total != percent) {
            percent = done * 100 / total;
            terminal.err().print(done < total ? percent + "%\r" : "    \r");
            terminal.err().flush();
        }
    }
}
