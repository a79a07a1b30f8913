package dev.stoker.traces.read.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.StokerException;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/** The content of a file or request body: unzipped, without a byte-order mark, and no longer than a limit. */
public final class TraceInput extends InputStream {
    private static final int HEAD_BYTES = 64 * 1024;

    private final String name;
    private final long limit;
    private final InputStream source;
    private final byte[] head;
    private InputStream content;
    private long delivered;
    private boolean cutOff;

    /** The name is what messages call the input. The limit counts bytes after unzipping. */
    public TraceInput(InputStream raw, String name, long limit) throws IOException {
        this.name = name;
        this.limit = limit;
        PushbackInputStream peek = new PushbackInputStream(raw, 2);
        byte[] magic = peek.readNBytes(2);
        peek.unread(magic);
        source = startsWith(magic, 0x1f, 0x8b) ? new Unzipped(peek) : peek;
        byte[] start = source.readNBytes(HEAD_BYTES);
        int mark = startsWith(start, 0xef, 0xbb, 0xbf) ? 3 : 0;
        content = new SequenceInputStream(new ByteArrayInputStream(start, mark, start.length - mark), source);
        if (startsWith(start, 0xff, 0xfe) || startsWith(start, 0xfe, 0xff)) {
            content = new Utf16(content);
            head = content.readNBytes(HEAD_BYTES);
            content = new SequenceInputStream(new ByteArrayInputStream(head), content);
        } else {
            head = Arrays.copyOfRange(start, mark, start.length);
        }
    }

    public String name() {
        return name;
    }

    /** The first bytes, one character each, for telling formats apart. */
    public String head() {
        return new String(head, ISO_8859_1);
    }

    /** UTF-8, unless the first bytes are not. */
    public Reader reader() {
        boolean utf8 = !UTF_8.newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
        return new InputStreamReader(this, utf8 ? UTF_8 : Charset.forName("windows-1252"));
    }

    /** Whether the gzip stream ended early. Known once the end has been read. */
    public boolean isCutOff() {
        return cutOff;
    }

    /** All that is left, for a format that cannot be read piece by piece. */
    public byte[] rest(int maxBytes) throws IOException {
        byte[] bytes = readNBytes(maxBytes);
        if (read() >= 0) {
            throw new TooLargeException(name, maxBytes);
        }
        return bytes;
    }

    /** The fault completes "… is not a valid trace: ". */
    public StokerException invalid(String fault) {
        return invalid(name, fault);
    }

    public static StokerException invalid(String name, String fault) {
        return new StokerException(
                name + " is not a valid trace: " + fault + ".", "Record it again, or copy it afresh from its source.");
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = content.read(buffer, offset, length);
        delivered += Math.max(0, count);
        if (delivered > limit) {
            throw new TooLargeException(name, limit);
        }
        return count;
    }

    @Override
    public int read() throws IOException {
        return readOne(this);
    }

    @Override
    public void close() throws IOException {
        source.close();
    }

    private static int readOne(InputStream in) throws IOException {
        byte[] one = new byte[1];
        return in.readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
    }

    private static boolean startsWith(byte[] bytes, int... start) {
        return bytes.length >= start.length
                && IntStream.range(0, start.length).allMatch(at -> (bytes[at] & 0xff) == start[at]);
    }

    /** A killed process leaves a gzip stream without an end. What it holds is still worth reading. */
    private final class Unzipped extends GZIPInputStream {
        Unzipped(InputStream zipped) throws IOException {
            super(zipped, HEAD_BYTES);
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            try {
                return super.read(buffer, offset, length);
            } catch (EOFException early) {
                cutOff = true;
                return -1;
            }
        }
    }

    /** PowerShell's redirection saves UTF-16. This gives it as UTF-8. */
    private static final class Utf16 extends InputStream {
        private final BufferedReader text;
        private ByteArrayInputStream piece = new ByteArrayInputStream(new byte[0]);

        Utf16(InputStream marked) {
            text = new BufferedReader(new InputStreamReader(marked, StandardCharsets.UTF_16));
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            if (piece.available() == 0) {
                char[] letters = new char[8192];
                int count = text.read(letters, 0, letters.length - 1);
                if (count > 0 && Character.isHighSurrogate(letters[count - 1])) {
                    letters[count++] = (char) text.read();
                }
                piece = new ByteArrayInputStream(new String(letters, 0, Math.max(0, count)).getBytes(UTF_8));
            }
            return piece.read(buffer, offset, length);
        }

        @Override
        public int read() throws IOException {
            return readOne(this);
        }
    }
}
