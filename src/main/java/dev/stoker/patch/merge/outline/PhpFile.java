package dev.stoker.patch.merge.outline;

import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSource;
import java.lang.ref.SoftReference;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** A parsed file with what the merge needs to know of it. */
public final class PhpFile {
    private static final int REMEMBERED_FILES = 256;

    /** The merge, the check and the search for changed defaults read the same texts, and parsing is their main cost. */
    private static final Map<String, SoftReference<PhpFile>> RECENT = new LinkedHashMap<>(16, 0.75f, true);

    private final PhpSource source;
    private final Names names;
    private final List<Token> tokens;

    private PhpFile(String text) {
        source = PhpSource.parse(text);
        names = Names.of(source.root());
        tokens = TokenReader.read(source.root(), names);
    }

    public static PhpFile of(String text) {
        synchronized (RECENT) {
            SoftReference<PhpFile> remembered = RECENT.get(text);
            PhpFile file = remembered == null ? null : remembered.get();
            if (file != null) {
                return file;
            }
        }
        PhpFile file = new PhpFile(text);
        synchronized (RECENT) {
            RECENT.put(text, new SoftReference<>(file));
            if (RECENT.size() > REMEMBERED_FILES) {
                RECENT.remove(RECENT.keySet().iterator().next());
            }
        }
        return file;
    }

    /** Whether PHP would run this file, judging by its name and, for a script without an extension, its start. */
    public static boolean isPhp(String path, String text) {
        String name = path.substring(path.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT);
        return name.endsWith(".php") || name.endsWith(".phtml") || (!name.contains(".") && text.contains("<?php"));
    }

    public PhpSource source() {
        return source;
    }

    public String text() {
        return source.text();
    }

    public Names names() {
        return names;
    }

    public List<Token> tokens() {
        return tokens;
    }

    public Span span(int start, int end) {
        return new Span(this, start, end);
    }

    public Span span(PhpNode node) {
        return span(node.start(), node.end());
    }

    List<Token> tokensIn(int start, int end) {
        return tokens.subList(firstTokenFrom(start), firstTokenFrom(end));
    }

    private int firstTokenFrom(int offset) {
        int low = 0;
        int high = tokens.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (tokens.get(middle).start() < offset) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
