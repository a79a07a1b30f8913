package dev.stoker.project.code;

import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import dev.stoker.project.InstalledPackage;
import dev.stoker.project.Project;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Finds the classes of the Composer packages in {@code vendor}, which the project's own may extend. */
public final class PackageClasses implements Function<String, Optional<ClassDeclaration>> {
    private final List<InstalledPackage> packages;
    private final Map<String, Optional<ClassDeclaration>> found = new HashMap<>();

    public PackageClasses(Project project) {
        packages = installed(project);
    }

    /** A damaged record of Composer's is reported where it is checked. The framework comes from its release instead. */
    private static List<InstalledPackage> installed(Project project) {
        try {
            return project.packages().all().stream()
                    .filter(installed -> !installed.name().matches("codeigniter4/(framework|codeigniter4)"))
                    .toList();
        } catch (StokerException damaged) {
            return List.of();
        }
    }

    @Override
    public Optional<ClassDeclaration> apply(String name) {
        return found.computeIfAbsent(name, this::read);
    }

    private Optional<ClassDeclaration> read(String name) {
        return packages.stream()
                .flatMap(installed -> installed.namespaces().entrySet().stream())
                .filter(root -> name.matches("[\\w\\\\]+") && name.startsWith(root.getKey() + "\\"))
                .flatMap(root -> root.getValue().stream()
                        .map(folder -> folder.resolve(
                                name.substring(root.getKey().length() + 1).replace('\\', '/') + ".php")))
                .filter(Files::isRegularFile)
                .flatMap(file -> SafeFiles.read(file).stream()
                        .flatMap(bytes ->
                                IndexedFile.read(
                                        file.toString(), TextFile.decode(bytes).text())
                                        .classes()
                                        .stream()))
                .filter(type -> type.name().equalsIgnoreCase(name))
                .findFirst();
    }
}
