package dev.stoker.patch.merge.settings;

import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.merge.outline.Span;
import dev.stoker.patch.merge.outline.Unit;

/** A release removes a flag from Config\Feature when the new behaviour becomes the only one. */
final class FeatureFlags {
    private FeatureFlags() {}

    /** A project that had switched the behaviour on loses nothing. A flag named "old…" switches it off instead. */
    static Adjusted withoutRetiredFlags(Adjusted file) {
        Settings theirs = Settings.of(file.sides().theirs());
        Adjusted result = file;
        for (Unit flag : Settings.of(file.sides().base()).byName().values()) {
            Span stock = Settings.valueOf(flag).content();
            Settings ours = Settings.of(result.sides().ours());
            boolean switchedOn = stock.meaning().equals("false")
                    && !flag.name().startsWith("$old")
                    && ours.value(flag.name())
                            .filter(own -> own.content().meaning().equals("true"))
                            .isPresent();
            if (switchedOn && theirs.value(flag.name()).isEmpty()) {
                result = result.withOurs(ours.with(flag.name(), stock))
                        .noting(Rule.SAME_CHANGE, flag.name(), "You had switched this on, and now it is always on.");
            }
        }
        return result;
    }
}
