package dev.stoker.ui.common;

import java.nio.file.Path;
import java.util.Optional;

/** The desktop around the window, behind an interface so that tests can stand in for it. */
public interface Host {

    Optional<Path> chooseFolder(String title);

    /** Opens a file or folder in the program that the desktop has for it. */
    void open(Path path);
}
