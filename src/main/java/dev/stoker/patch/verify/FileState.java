package dev.stoker.patch.verify;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.project.Project;
import java.io.File;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;

/** Tells whether a project's files are as they were, by their names, sizes and times. */
final class FileState {
    /** What changes while the application or an editor runs. Of vendor/, Composer's own record is enough. */
    private static final Pattern IGNORED = Pattern.compile("(.*/)?(\\.(?!env$)[^/]*|node_modules|writable|uploads?)"
            + "|vendor/(?!composer(/|$)).*|.*(\\.(db|sqlite)3?(-\\w+)?|\\.log|~)");

    private FileState() {}

    static String of(Project project) {
        StringBuilder files = new StringBuilder();
        list(project.root().toFile(), "", files);
        return UUID.nameUUIDFromBytes(files.toString().getBytes(UTF_8)).toString();
    }

    private static void list(File folder, String prefix, StringBuilder files) {
        File[] children = Objects.requireNonNullElse(folder.listFiles(), new File[0]);
        Arrays.sort(children);
        for (File child : children) {
            String path = prefix + child.getName();
            if (IGNORED.matcher(path).matches()) {
                continue;
            }
            if (!child.isDirectory()) {
                files.append(path + " " + child.length() + " " + child.lastModified() + "\n");
            } else if (!Files.isSymbolicLink(child.toPath())) {
                list(child, path + "/", files);
            }
        }
    }
}
