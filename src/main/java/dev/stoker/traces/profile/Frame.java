package dev.stoker.traces.profile;

/**
 * A function of a profile.
 *
 * @param file as the profiled machine spelled it; empty when the format does not say
 * @param line a line of the function in that file, or 0
 */
public record Frame(String name, String file, int line) {
    /** Without namespace or folders, for narrow places. */
    public String shortName() {
        int brace = name.indexOf("{closure");
        if (brace >= 0) {
            int method = name.indexOf("::") >= 0 ? name.indexOf("::") : name.indexOf("->");
            return method < 0 || method > brace
                    ? "{closure}"
                    : name.substring(name.lastIndexOf('\\', method) + 1, method + 2) + "{closure}";
        }
        if (name.endsWith(".php")) {
            String verb =
                    name.matches("(require|include)(_once)?::.*") ? name.substring(0, name.indexOf(':')) + " " : "";
            return verb + name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
        }
        return name.contains(" ")
                ? name
                : plainName().substring(plainName().lastIndexOf('\\') + 1).replace("::", separator());
    }

    /** Such as {@code app/Models/Order.php:12}; empty without a file. */
    public String where() {
        return line > 0 && !file.isEmpty() ? file + ":" + line : file;
    }

    /** The same for every profiler: Xdebug's {@code php::PDO->query} is XHProf's {@code PDO::query}. */
    public String plainName() {
        return name.equals("{main}")
                ? "main()"
                : (name.startsWith("php::") ? name.substring("php::".length()) : name).replace("->", "::");
    }

    private String separator() {
        return name.contains("->") ? "->" : "::";
    }
}
