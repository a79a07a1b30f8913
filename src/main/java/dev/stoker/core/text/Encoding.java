package dev.stoker.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The encodings Stoker tells apart. Decoding and encoding again gives back the same bytes. */
public enum Encoding {
    UTF_8_PLAIN("UTF-8", UTF_8, ""),
    UTF_8_WITH_BOM("UTF-8 with BOM", UTF_8, "\uFEFF"),
    UTF_16_LE("UTF-16 LE", StandardCharsets.UTF_16LE, "\uFEFF"),
    UTF_16_BE("UTF-16 BE", StandardCharsets.UTF_16BE, "\uFEFF"),
    /** Also stands for every other legacy code page: its letters look wrong, but its bytes are kept. */
    WINDOWS_1252("Windows-1252", StandardCharsets.ISO_8859_1, "");

    private final String label;
    private final Charset charset;
    private final String byteOrderMark;

    Encoding(String label, Charset charset, String byteOrderMark) {
        this.label = label;
        this.charset = charset;
        this.byteOrderMark = byteOrderMark;
    }

    static Encoding of(byte[] bytes) {
        for (Encoding marked : new Encoding[] {UTF_8_WITH_BOM, UTF_16_LE, UTF_16_BE}) {
            if (marked.isMarkedOn(bytes) && marked.isValid(bytes)) {
                return marked;
            }
        }
        return UTF_8_PLAIN.isValid(bytes) ? UTF_8_PLAIN : WINDOWS_1252;
    }

    public String label() {
        return label;
    }

    String decode(byte[] bytes) {
        return this == WINDOWS_1252
                ? Windows1252.decode(bytes)
                : new String(bytes, charset).substring(byteOrderMark.length());
    }

    byte[] encode(String text) {
        return this == WINDOWS_1252 ? Windows1252.encode(text) : (byteOrderMark + text).getBytes(charset);
    }

    private boolean isMarkedOn(byte[] bytes) {
        byte[] mark = byteOrderMark.getBytes(charset);
        return bytes.length >= mark.length && Arrays.equals(bytes, 0, mark.length, mark, 0, mark.length);
    }

    private boolean isValid(byte[] bytes) {
        try {
            charset.newDecoder().decode(ByteBuffer.wrap(bytes));
            return true;
        } catch (CharacterCodingException invalid) {
            return false;
        }
    }
}
