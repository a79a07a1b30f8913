package dev.stoker.patch.merge.structure;

import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.merge.Sides;
import dev.stoker.patch.merge.align.Three;
import dev.stoker.patch.merge.lines.Draft;
import dev.stoker.patch.merge.outline.Outline;
import dev.stoker.patch.merge.outline.PhpFile;
import dev.stoker.patch.merge.rules.Ledger;
import dev.stoker.patch.merge.settings.Departures;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Merges a file of PHP code by its structure. */
public final class StructuralMerge {
    private StructuralMerge() {}

    /**
     * Empty for a file that has no {@link Outline} on some side.
     */
    public static Optional<MergedText> merge(Sides sides, Departures departures) {
        return merge(sides, departures, new Ledger(false));
    }

    /** The merge in which no rule chooses one side's meaning over the other's. */
    public static Optional<MergedText> withoutChoices(Sides sides) {
        return merge(sides, Departures.NONE, new Ledger(true));
    }

    private static Optional<MergedText> merge(Sides sides, Departures departures, Ledger ledger) {
        Three<Outline> files = outlines(sides);
        String namespace =
                files == null ? null : PreambleMerge.namespace(files, ledger).orElse(null);
        if (files == null || namespace == null) {
            return Optional.empty();
        }
        Context context = new Context(new Target(files, namespace), ledger, departures, new Draft());
        Draft body = new Draft();
        SequenceMerge top = new SequenceMerge(context.writingTo(body), files.map(Outline::body), "the file's code");
        top.write(top.plan());
        String bothSides =
                new MergedText(body.pieces(), List.of()).text(conflict -> conflict.ours() + conflict.theirs());
        PreambleMerge.write(context, files, bothSides);
        context.draft().add(body.pieces());
        context.draft().add(files.ours().ending());
        return Optional.of(new MergedText(context.draft().chunks(), ledger.resolutions()));
    }

    private static @Nullable Three<Outline> outlines(Sides sides) {
        Outline theirs = Outline.of(PhpFile.of(sides.theirs())).orElse(null);
        if (theirs == null || theirs.hasLateImports()) {
            return null;
        }
        Outline ours = Outline.of(PhpFile.of(sides.ours())).orElse(null);
        Outline base = sides.base().isEmpty()
                ? null
                : Outline.of(PhpFile.of(sides.base())).orElse(null);
        return ours == null || (base == null ? !sides.base().isEmpty() : base.hasLateImports())
                ? null
                : new Three<>(base, ours, theirs);
    }
}
