package dev.stoker.demo;

import dev.stoker.core.StokerHome;
import dev.stoker.project.Project;

/** One feature's share of the demo project. */
public interface DemoPart {
    /** What the progress display says while this part is built, such as "Adding users". */
    String step();

    /** Adds source files and packages. They are committed, except what the project's .gitignore names. */
    default void files(DemoFiles files) {}

    /** Fills the database and writable/, once every part's files are on disk. The database file exists, and is SQLite. */
    default void data(Project project, StokerHome home) {}
}
