package dev.stoker.ui.common;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The desktop around the window, behind an interface so that tests can stand in for it. */
public interface Host {

    Optional<Path> chooseFolder(String title);

    Optional<Path> chooseFile(String title);

    /** Empty when the user cancels. */
    default List<Path> chooseFiles(String title) {
        return chooseFile(title).stream().toList();
    }

    /** Where to save a file. The user has agreed to replace one that exists. */
    Optional<Path> chooseSaveFile(String title, String suggestedName);

    /** Opens a file or folder in the program that the desktop has for it. */
    void open(Path path);
}
