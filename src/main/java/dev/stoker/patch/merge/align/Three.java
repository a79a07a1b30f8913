package dev.stoker.patch.merge.align;

import dev.stoker.patch.merge.lines.Regions;
import dev.stoker.patch.merge.outline.Span;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Something as each version has it. The base lacks what both sides added. */
public record Three<T>(@Nullable T base, T ours, T theirs) {

    public <R> Three<R> map(Function<T, R> mapping) {
        return new Three<>(base == null ? null : mapping.apply(base), mapping.apply(ours), mapping.apply(theirs));
    }

    /** The side to take whole because the other has not touched a character. */
    public static Optional<Span> untouched(Three<Span> spans) {
        if (spans.theirs.isCopyOf(spans.ours) || (spans.base != null && spans.theirs.isCopyOf(spans.base))) {
            return Optional.of(spans.ours);
        }
        return spans.base != null && spans.ours.isCopyOf(spans.base) ? Optional.of(spans.theirs) : Optional.empty();
    }

    /** Whether each token that the project changed is changed alike by the framework, as after an upgrade by hand. */
    public static boolean isOursPartOfTheirs(Three<Span> spans) {
        Span base = spans.base;
        if (base == null || !(base.comments() + spans.theirs.comments()).contains(spans.ours.comments())) {
            return false;
        }
        List<String> original = words(base);
        List<String> ours = words(spans.ours);
        List<String> theirs = words(spans.theirs);
        return Regions.of(original, ours, theirs).stream().allMatch(region -> {
            List<String> own = region.ours().of(ours);
            return own.equals(region.base().of(original))
                    || own.equals(region.theirs().of(theirs));
        });
    }

    private static List<String> words(Span span) {
        return List.of(span.meaning().split("\0", -1));
    }

    /** The side to take by meaning; empty when they disagree, or when a comment of the project's would be lost. */
    public static Optional<Span> agreed(Three<Span> spans) {
        String original = spans.base == null ? "" : spans.base.meaning();
        if (spans.theirs.meaning().equals(original) || spans.theirs.means(spans.ours)) {
            return Optional.of(spans.ours);
        }
        boolean stock = spans.ours.meaning().equals(original)
                && (spans.base == null ? "" : spans.base.comments()).contains(spans.ours.comments());
        return stock ? Optional.of(spans.theirs) : Optional.empty();
    }
}
