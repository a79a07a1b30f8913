package dev.stoker.project;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A Composer package of the project.
 *
 * @param version without a leading {@code v}: {@code 4.7.2} or {@code dev-develop}
 * @param reference the commit that it was built from
 * @param folder where its files are, or would be after {@code composer install}
 * @param namespaces its PSR-4 prefixes, without the last backslash, and their folders
 */
public record InstalledPackage(
        String name, String version, @Nullable String reference, Path folder, Map<String, List<Path>> namespaces) {}
