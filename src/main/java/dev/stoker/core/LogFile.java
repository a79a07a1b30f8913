package dev.stoker.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;

/** Sends all logging to one file, which is opened by the first record so that a quiet command pays nothing for it. */
public final class LogFile extends Handler {
    private static final long MAX_BYTES = 2_000_000;

    private final Path file;

    private LogFile(Path file) {
        this.file = file;
    }

    public static Path of(StokerHome home) {
        return home.logs().resolve("stoker.log");
    }

    public static void install(StokerHome home) {
        LogManager.getLogManager().reset();
        Logger.getLogger("").addHandler(new LogFile(of(home)));
    }

    /** Appends and closes each time, so that several Stokers can share the file. */
    @Override
    public synchronized void publish(LogRecord entry) {
        if (isLibraryChatter(entry)) {
            return;
        }
        try {
            Files.createDirectories(file.resolveSibling(""));
            if (Files.exists(file) && Files.size(file) > MAX_BYTES) {
                Files.move(file, file.resolveSibling("stoker.old.log"), StandardCopyOption.REPLACE_EXISTING);
            }
            Files.write(file, line(entry).getBytes(UTF_8), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
        } catch (IOException unwritable) {
            // A full disk must not turn a log line into a second failure.
        }
    }

    private static boolean isLibraryChatter(LogRecord entry) {
        return entry.getLevel().intValue() < Level.WARNING.intValue()
                && !String.valueOf(entry.getLoggerName()).startsWith("dev.stoker");
    }

    private static String line(LogRecord entry) {
        StringWriter text = new StringWriter();
        text.append(entry.getInstant() + " " + entry.getLevel() + " " + entry.getLoggerName() + ": ");
        text.append(new SimpleFormatter().formatMessage(entry)).append('\n');
        if (entry.getThrown() != null) {
            entry.getThrown().printStackTrace(new PrintWriter(text));
        }
        return text.toString();
    }

    @Override
    public void flush() {}

    @Override
    public void close() {}
}
