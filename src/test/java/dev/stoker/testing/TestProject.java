package dev.stoker.testing;

import dev.stoker.core.SafeFiles;
import dev.stoker.project.Project;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;

/** Writes a small CodeIgniter project for a test. */
public record TestProject(Path root) {

    /** The least that {@link Project#open} accepts. */
    public static TestProject in(Path root) {
        return new TestProject(root).file("app/Config/Paths.php", "<?php\nnamespace Config;\nclass Paths {}\n");
    }

    public TestProject file(String path, String text) {
        SafeFiles.write(root.resolve(path), text.getBytes(StandardCharsets.UTF_8));
        return this;
    }

    /** Writes {@code Config\NAME}, which extends {@code BaseConfig} and has these members. */
    public TestProject config(String name, String members) {
        return file(
                "app/Config/" + name + ".php",
                "<?php\n\nnamespace Config;\n\nclass " + name + " extends \\CodeIgniter\\Config\\BaseConfig\n{\n"
                        + members + "\n}\n");
    }

    public Project open() {
        return Project.open(root);
    }
}
