package dev.stoker.patch.verify;

import dev.stoker.patch.verify.copy.Observation;
import dev.stoker.patch.verify.copy.ProjectCopy;

/**
 * The application before or after the upgrade.
 *
 * @param again a later run, which shows what changes by itself, such as times and tokens
 */
record ObservedCopy(ProjectCopy copy, Observation seen, Observation again) {
    boolean starts() {
        return seen.startup() == null;
    }
}
