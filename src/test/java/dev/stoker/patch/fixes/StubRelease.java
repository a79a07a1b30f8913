package dev.stoker.patch.fixes;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.core.Progress;
import dev.stoker.patch.fixes.code.ReleaseSpan;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.patch.releases.Version;
import dev.stoker.project.code.FrameworkCode;
import dev.stoker.project.code.SourceTree;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Outlines of the framework's classes, as far as rules need them to tell types. */
public final class StubRelease {
    private static final Pattern CLASS = Pattern.compile(
            "^(?:(old|new): )?((?:final |abstract )?(?:class|interface|trait)) ([\\w\\\\]+)\\\\(\\w+)(.*)$");

    private StubRelease() {}

    /** Each line is a class with its full name. A line that starts with old: or new: is for that side only. */
    public static Map<String, byte[]> files(String outline, String side) {
        Map<String, byte[]> files = new HashMap<>();
        for (String line : outline.lines().map(String::strip).toList()) {
            Matcher type = CLASS.matcher(line);
            if (type.matches() && (type.group(1) == null || type.group(1).equals(side))) {
                String folder =
                        type.group(3).replaceFirst("^CodeIgniter", "system").replace('\\', '/');
                String code =
                        "<?php namespace " + type.group(3) + "; " + type.group(2) + " " + type.group(4) + type.group(5);
                files.put(folder + "/" + type.group(4) + ".php", code.getBytes(UTF_8));
            } else if (line.startsWith("function ") || line.startsWith(side + ": function ")) {
                String code = new String(files.getOrDefault("system/Common.php", "<?php".getBytes(UTF_8)), UTF_8);
                files.put("system/Common.php", (code + "\n" + line.replaceFirst("^(old|new): ", "")).getBytes(UTF_8));
            }
        }
        return files;
    }

    public static ReleaseSpan span(String from, String to, Map<String, byte[]> old, Map<String, byte[]> target) {
        FrameworkCode older = new FrameworkCode(SourceTree.of(old));
        return new ReleaseSpan(
                Version.parse(from).orElseThrow(),
                Version.parse(to).orElseThrow(),
                older,
                List.of(older),
                new FrameworkCode(SourceTree.of(target)));
    }

    public static UpgradeCode code(ReleaseSpan span, SourceTree was, SourceTree now) {
        Set<String> paths = new HashSet<>(was.paths());
        paths.addAll(now.paths());
        paths.removeIf(path -> was.text(path).equals(now.text(path)));
        return UpgradeCode.read(span, was, now, paths, name -> Optional.empty(), Progress.NONE);
    }
}
