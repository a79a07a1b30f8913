package dev.stoker.traces.read.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Reads lines as bytes, and makes a string only when asked to. Lines end in LF, CRLF or CR. */
public final class LineScanner {
    private static final int MAX_LINE_BYTES = 16 << 20;
    private static final int MAX_DIGITS = 18;
    private static final byte[] HEX = {'0', 'x'};

    private final TraceInput input;
    private byte[] buffer = new byte[1 << 18];
    private ByteBuffer words = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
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
        // Most lines are short and end in LF. Eight bytes at a time, this finds the first that is CR or below.
        for (int scan = next; scan < filled - Long.BYTES; scan += Long.BYTES) {
            long word = words.getLong(scan);
            long low = (word - 0x0e0e0e0e0e0e0e0eL) & ~word & 0x8080808080808080L;
            if (low != 0) {
                int found = scan + (Long.numberOfTrailingZeros(low) >>> 3);
                return buffer[found] == '\n' ? take(found, 1) : advanceByBytes();
            }
        }
        return advanceByBytes();
    }

    private boolean advanceByBytes() throws IOException {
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
            words = ByteBuffer.wrap(buffer).order(ByteOrder.LITTLE_ENDIAN);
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

    /** Passes over this letter if the line goes on with it. */
    public boolean skip(char letter) {
        boolean found = peek(0) == letter;
        at += found ? 1 : 0;
        return found;
    }

    /** Passes over these ASCII letters if the line goes on with them. */
    public boolean skip(byte[] letters) {
        if (letters.length > end - at) {
            return false;
        }
        for (int letter = 0; letter < letters.length; letter++) {
            if (buffer[at + letter] != letters[letter]) {
                return false;
            }
        }
        at += letters.length;
        return true;
    }

    /** Whether anything but blanks is left; the blanks are passed over. */
    public boolean hasMore() {
        // One blank is usual, and a loop costs more to enter than this test.
        skip(' ');
        return at < end && (buffer[at] > ' ' || hasMoreAfterBlanks());
    }

    private boolean hasMoreAfterBlanks() {
        while (peek(0) == ' ' || peek(0) == '\t') {
            at++;
        }
        return at < end;
    }

    /** A decimal or {@code 0x} number, with or without a sign. */
    public long number() {
        byte[] bytes = buffer;
        int scan = at;
        long value = 0;
        for (int digit; scan < end && (digit = bytes[scan] - '0') >= 0 && digit <= 9; scan++) {
            value = value * 10 + digit;
        }
        if (scan == at || scan - at > MAX_DIGITS || peek(scan - at) == 'x') {
            return unusualNumber();
        }
        at = scan;
        return value;
    }

    private long unusualNumber() {
        boolean negative = !skip('+') && skip('-');
        int radix = skip(HEX) ? 16 : 10;
        int start = at;
        long value = 0;
        for (; Character.digit(peek(0), radix) >= 0; at++) {
            value = value * radix + Character.digit(peek(0), radix);
        }
        if (at == start || at - start > MAX_DIGITS) {
            throw invalid(at == start ? "lacks a number" : "has a number of more than " + MAX_DIGITS + " digits");
        }
        return negative ? -value : value;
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
