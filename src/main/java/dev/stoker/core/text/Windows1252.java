package dev.stoker.core.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;

/** Windows-1252 with its five unassigned bytes kept as control characters; Java's own charset loses them. */
final class Windows1252 {
    private static final int FIRST_SPECIAL = 0x80;
    private static final String SPECIALS = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    private Windows1252() {}

    static String decode(byte[] bytes) {
        char[] text = new char[bytes.length];
        for (int i = 0; i < bytes.length; i++) {
            int value = Byte.toUnsignedInt(bytes[i]);
            text[i] = isSpecial(value) ? SPECIALS.charAt(value - FIRST_SPECIAL) : (char) value;
        }
        return new String(text);
    }

    /** A character that the code page lacks is written as UTF-8 rather than lost. */
    static byte[] encode(String text) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(text.length());
        text.codePoints().forEach(character -> {
            if (character <= 0xFF && !isSpecial(character)) {
                bytes.write(character);
            } else if (SPECIALS.indexOf(character) >= 0) {
                bytes.write(FIRST_SPECIAL + SPECIALS.indexOf(character));
            } else {
                bytes.writeBytes(Character.toString(character).getBytes(UTF_8));
            }
        });
        return bytes.toByteArray();
    }

    private static boolean isSpecial(int value) {
        return value >= FIRST_SPECIAL && value < FIRST_SPECIAL + SPECIALS.length();
    }
}
