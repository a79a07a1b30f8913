package dev.stoker.patch.fixes.composer;

import dev.stoker.project.code.SourceTree;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** What a release of the framework asks for in its composer.json. */
record Requirements(JsonNode manifest) {
    static final List<String> FRAMEWORK = List.of("codeigniter4/framework", "codeigniter4/codeigniter4");
    static final String KINT = "kint-php/kint";

    /** Empty for a release without a readable composer.json. */
    static Optional<Requirements> of(SourceTree release) {
        try {
            return Optional.of(new Requirements(
                    JsonNode.parse(release.text(ComposerCheck.MANIFEST).orElse(""))));
        } catch (IOException unreadable) {
            return Optional.empty();
        }
    }

    /** The constraint on a package, or on "php"; empty if the framework runs without it. */
    String needs(String name) {
        return manifest.textAt("require", name);
    }

    String needsForDevelopment(String name) {
        return manifest.textAt("require-dev", name);
    }

    Optional<VersionConstraint> php() {
        return VersionConstraint.parse(needs("php"));
    }

    List<String> extensions() {
        return manifest.childrenAt("require").stream()
                .map(JsonNode::name)
                .filter(name -> name.startsWith("ext-"))
                .map(name -> name.substring("ext-".length()))
                .toList();
    }

    /** The packages that the framework needs to run. */
    List<JsonNode> packages() {
        return manifest.childrenAt("require").stream()
                .filter(entry -> entry.name().contains("/"))
                .toList();
    }

    /** The versions that the framework works with. It loads Kint wherever that is installed, without requiring it. */
    String worksWith(String name) {
        return name.equalsIgnoreCase(KINT) && needs(name).isEmpty() ? needsForDevelopment(name) : needs(name);
    }
}
