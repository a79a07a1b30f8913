package dev.stoker.patch.merge;

import dev.stoker.patch.merge.outline.FormatterChanges;
import dev.stoker.patch.merge.outline.Outline;
import dev.stoker.patch.merge.outline.PhpFile;
import dev.stoker.php.syntax.SyntaxError;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The rules that judge a project's file as a whole. */
final class WholeFile {
    /** The framework never calls these, so no release needs a change to them. */
    private static final Set<String> SAMPLES = Set.of("app/Controllers/Home.php", "app/Views/welcome_message.php");

    private static final String VIEWS = "app/Views/";
    private static final String SUBJECT = "the whole file";
    private static final Pattern WORD = Pattern.compile("\\w+");

    private WholeFile() {}

    static Optional<MergedText> ownSample(Sides sides) {
        return SAMPLES.contains(sides.path()) && !isOnlyFormatted(sides)
                ? Optional.of(taking(sides.ours(), Rule.KEPT_YOUR_PAGE))
                : Optional.empty();
    }

    /** Settles what a formatter caused, and explains conflicts whose cause is the state of the project's file. */
    static MergedText reconsidered(Sides sides, MergedText open) {
        if (isOnlyFormatted(sides)) {
            return taking(sides.theirs(), Rule.SAME_MEANING);
        }
        if (sides.ours().startsWith("version https://git-lfs")) {
            return asking(sides, "Your file is only a pointer to Git LFS, so its text could not be merged.");
        }
        List<SyntaxError> errors = PhpFile.isPhp(sides.path(), sides.ours())
                ? FormatterChanges.parsed(sides.ours()).source().errors()
                : List.of();
        if (sides.path().startsWith(VIEWS) && isReplaced(sides)) {
            return asking(sides, "You replaced this page with your own, and CodeIgniter has since changed its page.");
        }
        return errors.isEmpty()
                ? open
                : because(
                        open,
                        "You and CodeIgniter both changed these lines, and a syntax error on line "
                                + errors.get(0).line() + " of your file prevents a closer merge.");
    }

    /** White space in markup is overlooked only in the stock views, where it is known to mean nothing. */
    private static boolean isOnlyFormatted(Sides sides) {
        boolean eligible = sides.path().startsWith(VIEWS)
                || (PhpFile.isPhp(sides.path(), sides.base())
                        && Outline.of(PhpFile.of(sides.base())).isPresent());
        return eligible && FormatterChanges.isAllThatDiffers(sides.path(), sides.base(), sides.ours());
    }

    /** Whether most of the original's words are gone. */
    private static boolean isReplaced(Sides sides) {
        Set<String> original = wordsOf(sides.base());
        return 2 * original.stream().filter(wordsOf(sides.ours())::contains).count() < original.size();
    }

    private static Set<String> wordsOf(String text) {
        return WORD.matcher(text).results().map(MatchResult::group).collect(Collectors.toSet());
    }

    private static MergedText taking(String text, Rule rule) {
        return new MergedText(List.of(new Chunk.Settled(text)), List.of(new Resolution(rule, SUBJECT, "")));
    }

    private static MergedText asking(Sides sides, String reason) {
        return new MergedText(
                List.of(new Chunk.Conflict(sides.base(), sides.ours(), sides.theirs(), reason)), List.of());
    }

    private static MergedText because(MergedText open, String reason) {
        List<Chunk> chunks = open.chunks().stream()
                .map(chunk -> chunk instanceof Chunk.Conflict conflict
                        ? new Chunk.Conflict(conflict.base(), conflict.ours(), conflict.theirs(), reason)
                        : chunk)
                .toList();
        return new MergedText(chunks, open.resolutions());
    }
}
