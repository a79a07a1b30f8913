package dev.stoker.project.code;

import dev.stoker.php.value.Ascii;
import dev.stoker.project.InstalledFramework;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The classes and functions of one release of CodeIgniter. A file is parsed when it is first asked for. */
public final class FrameworkCode {
    private static final String NAMESPACE = "CodeIgniter\\";
    private static final String SYSTEM = "system/";
    private static final Pattern FUNCTION = Pattern.compile("\\bfunction\\s+&?(\\w+)\\s*\\(");

    private final SourceTree tree;
    private final Map<String, String> pathsByClass = new HashMap<>();
    private final Map<String, IndexedFile> parsed = new HashMap<>();
    private @Nullable Map<String, String> pathsByFunction;

    /** The tree is a release's, with the framework under {@code system/}. */
    public FrameworkCode(SourceTree tree) {
        this.tree = tree;
        for (String path : tree.paths().subSet(SYSTEM, "system0")) {
            if (path.endsWith(".php") && !path.startsWith("system/ThirdParty/")) {
                String name = path.substring(SYSTEM.length(), path.length() - ".php".length());
                pathsByClass.put(Ascii.lower(NAMESPACE + name.replace('/', '\\')), path);
            }
        }
    }

    public SourceTree tree() {
        return tree;
    }

    /** False for a tree without the framework's classes, against which nothing can be compared. */
    public boolean exists() {
        return !pathsByClass.isEmpty();
    }

    public Optional<String> version() {
        return tree.text("system/CodeIgniter.php").flatMap(InstalledFramework::versionIn);
    }

    public Optional<ClassDeclaration> findClass(String name) {
        return Optional.ofNullable(pathsByClass.get(Ascii.lower(name))).stream()
                .flatMap(path -> file(path).classes().stream())
                .filter(type -> type.name().equalsIgnoreCase(name))
                .findFirst();
    }

    /** The classes that have this name in any namespace. */
    public List<ClassDeclaration> classesNamed(String shortName) {
        String ending = "\\" + Ascii.lower(shortName);
        return pathsByClass.keySet().stream()
                .filter(name -> name.endsWith(ending))
                .sorted()
                .flatMap(name -> findClass(name).stream())
                .toList();
    }

    public boolean hasFunction(String name) {
        return functionPaths().containsKey(Ascii.lower(name));
    }

    public Optional<Member> findFunction(String name) {
        return Optional.ofNullable(functionPaths().get(Ascii.lower(name))).stream()
                .flatMap(path -> file(path).functions().stream())
                .filter(function -> function.name().equalsIgnoreCase(name))
                .findFirst();
    }

    private Map<String, String> functionPaths() {
        if (pathsByFunction == null) {
            Map<String, String> found = new HashMap<>();
            for (String path : pathsByClass.values()) {
                if (path.equals("system/Common.php") || path.endsWith("_helper.php")) {
                    FUNCTION.matcher(tree.text(path).orElse(""))
                            .results()
                            .forEach(function -> found.put(Ascii.lower(function.group(1)), path));
                }
            }
            pathsByFunction = found;
        }
        return pathsByFunction;
    }

    private IndexedFile file(String path) {
        return parsed.computeIfAbsent(
                path, key -> IndexedFile.read(key, tree.text(key).orElse("")));
    }
}
