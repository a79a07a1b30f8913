package dev.stoker.traces.read.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import java.io.IOException;
import java.util.Arrays;

/** Reads lines as bytes, and makes a string only when asked to. Lines end in LF, CRLF or CR. */
public final class LineScanner {
    private static final int MAX_LINE_BYTES = 16 << 20;

    private final TraceInput input;
    private byte[] buffer = new byte[1 << 18];
    private int filled;
    private int next;
    private int at;
    private int end;
    private long number;
    private boolean terminated;

    public LineScanner(TraceInput input) {
        this.input = input;
    }

    /** Moves to the next line. */
    public boolean advance() throws IOException {
        int scan = next;
        while (true) {
            byte[] bytes = buffer;
            int last = filled - 1;
            while (scan < last && bytes[scan] != '\n' && bytes[scan] != '\r') {
                scan++;
            }
            if (scan < last) {
                return take(scan, bytes[scan] == '\r' && bytes[scan + 1] == '\n' ? 2 : 1);
            }
            scan -= next;
            if (!refill()) {
                return filled > 0 && ((buffer[scan] == '\n' || buffer[scan] == '\r') ? take(scan, 1) : take(filled, 0));
            }
        }
    }

    private boolean take(int lineEnd, int endLength) {
        at = next;
        end = lineEnd;
        next = lineEnd + endLength;
        terminated = endLength > 0;
        number++;
        return true;
    }

    private boolean refill() throws IOException {
        System.arraycopy(buffer, next, buffer, 0, filled - next);
        filled -= next;
        next = 0;
        if (filled == buffer.length) {
            if (filled >= MAX_LINE_BYTES) {
                throw new TooLargeException("Line " + (number + 1) + " of " + input.name(), MAX_LINE_BYTES);
            }
            buffer = Arrays.copyOf(buffer, filled * 2);
        }
        int count = input.read(buffer, filled, buffer.length - filled);
        filled += Math.max(0, count);
        return count >= 0;
    }

    /** False for a last line without a line end, which may have been cut short. */
    public boolean isTerminated() {
        return terminated;
    }

    /** The byte this far ahead, or -1 past the end of the line. */
    public int peek(int ahead) {
        return at + ahead < end ? buffer[at + ahead] & 0xff : -1;
    }

    public void skip(int bytes) {
        at = Math.min(end, at + bytes);
    }

    /** Passes over this ASCII text if the line goes on with it. */
    public boolean skip(String text) {
        for (int letter = 0; letter < text.length(); letter++) {
            if (peek(letter) != text.charAt(letter)) {
                return false;
            }
        }
        at += text.length();
        return true;
    }

    /** Whether anything but blanks is left; the blanks are passed over. */
    public boolean hasMore() {
        while (at < end && (buffer[at] == ' ' || buffer[at] == '\t')) {
            at++;
        }
        return at < end;
    }

    /** A decimal or {@code 0x} number, with or without a sign. */
    public long number() {
        boolean negative = peek(0) == '-';
        if (negative || peek(0) == '+') {
            at++;
        }
        int radix = peek(1) == 'x' && skip("0x") ? 16 : 10;
        int start = at;
        long value = 0;
        for (int digit; at < end && (digit = digit(buffer[at], radix)) >= 0; at++) {
            value = value * radix + digit;
        }
        if (at == start || at - start > 18) {
            throw invalid(at == start ? "lacks a number" : "has a number of more than 18 digits");
        }
        return negative ? -value : value;
    }

    private static int digit(byte letter, int radix) {
        return letter >= '0' && letter <= '9' ? letter - '0' : radix == 16 ? Character.digit(letter, radix) : -1;
    }

    /** What is left of the line: UTF-8, or else Windows-1252. */
    public String rest() {
        String text = new String(buffer, at, end - at, UTF_8);
        if (text.indexOf('\uFFFD') >= 0) {
            text = TextFile.decode(Arrays.copyOfRange(buffer, at, end)).savedText();
        }
        at = end;
        return text;
    }

    /** The fault completes "line 7 …". */
    public StokerException invalid(String fault) {
        return input.invalid("line " + number + " " + fault);
    }
}
