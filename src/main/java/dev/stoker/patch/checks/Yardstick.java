package dev.stoker.patch.checks;

import dev.stoker.core.Finding;
import dev.stoker.patch.git.FileContent;
import java.util.Map;

/**
 * A release that the project's files are held against.
 *
 * @param installed whether the project runs on it now, which makes a fault an error
 * @param skeleton empty when the release's files are not at hand
 */
record Yardstick(String name, boolean installed, Map<String, FileContent> skeleton, SystemSources system) {
    String title() {
        return (installed ? "the installed CodeIgniter " : "CodeIgniter ") + name;
    }

    /** For something that the release cannot work without. */
    Finding finding(String check, String problem, String path) {
        return new Finding(installed ? Finding.Severity.ERROR : Finding.Severity.WARNING, check, problem, cure(), path);
    }

    Finding note(String check, String problem, String path) {
        return new Finding(Finding.Severity.NOTE, check, problem, cure(), path);
    }

    String cure() {
        return "Upgrade the project's files on the Patch tab, or with stoker patch -v " + name + ".";
    }
}
