package dev.stoker.ui.patch.conflict.layout;

import dev.stoker.core.text.Change;
import dev.stoker.core.text.Diff;
import dev.stoker.ui.code.LineRange;
import dev.stoker.ui.patch.conflict.model.Link;
import dev.stoker.ui.patch.conflict.model.ResultText;
import dev.stoker.ui.patch.conflict.model.Side;
import dev.stoker.ui.patch.conflict.model.SideFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** How one side lies against the result as it is now. */
public final class Alignment {
    /** In order on both sides; between them the lines are equal but for their indentation. */
    private final List<Link> steps = new ArrayList<>();

    private final List<Link> links = new ArrayList<>();
    private final int resultSize;

    public Alignment(Side side, SideFile file, ResultText result) {
        resultSize = result.lines().size();
        List<String> sideKeys = keys(file.lines());
        List<String> resultKeys = keys(result.lines());
        int sideLine = 0;
        int resultLine = 0;
        int conflicts = result.places().size();
        for (int index = 0; index <= conflicts; index++) {
            boolean end = index == conflicts;
            LineRange anchor = end
                    ? LineRange.sized(file.lines().size(), 0)
                    : file.anchors().get(index);
            LineRange place = end
                    ? LineRange.sized(resultSize, 0)
                    : result.places().get(index).lines();
            for (Change change : Diff.between(
                    sideKeys.subList(sideLine, anchor.start()), resultKeys.subList(resultLine, place.start()))) {
                Link link = new Link(
                        side,
                        new LineRange(sideLine + change.oldStart(), sideLine + change.oldEnd()),
                        new LineRange(resultLine + change.newStart(), resultLine + change.newEnd()),
                        Link.DIFFERENCE);
                steps.add(link);
                if (!file.conflicts().contains(link.lines()) || !link.result().isEmpty()) {
                    links.add(link);
                }
            }
            if (!end) {
                steps.add(new Link(side, anchor, place, index));
                links.add(new Link(side, file.conflicts().get(index), place, index));
            }
            sideLine = anchor.end();
            resultLine = place.end();
        }
        links.sort(Comparator.comparing(Link::isConflict));
    }

    /** A project that indents with tabs would otherwise differ from the framework on every line. */
    private static List<String> keys(List<String> lines) {
        return lines.stream().map(String::stripLeading).toList();
    }

    /** What is drawn: the differences, then the conflicts. */
    public List<Link> links() {
        return links;
    }

    public Link conflict(int index) {
        return links.stream()
                .filter(link -> link.conflict() == index)
                .findFirst()
                .orElseThrow();
    }

    /** The chunk that holds a line of the side; a conflict before a difference. */
    public Optional<Link> linkAt(int line) {
        return links.stream().filter(link -> link.lines().contains(line)).reduce((first, later) -> later);
    }

    /** The line of the result before which a line of the side belongs. */
    public int resultLineFor(int line) {
        int shift = 0;
        for (Link step : steps) {
            if (line < step.lines().start()) {
                break;
            }
            if (line < step.lines().end()) {
                return step.result().end();
            }
            shift = step.result().end() - step.lines().end();
        }
        return line + shift;
    }

    List<Link> steps() {
        return steps;
    }

    /**
     * For each gap between two lines of the result, the side's position on arriving at it (index {@code 2 * gap}) and
     * on leaving it. They differ where the side has lines that the result lacks.
     */
    double[] course() {
        double[] course = new double[2 * (resultSize + 1)];
        int gap = 0;
        int shift = 0;
        for (Link step : steps) {
            LineRange result = step.result();
            for (; gap < result.end(); gap++) {
                double share = (double) (gap + 1 - result.start()) / result.size();
                double next = gap < result.start()
                        ? gap + 1 + shift
                        : step.lines().start() + share * step.lines().size();
                course[2 * gap + 2] = next;
                course[2 * gap + 3] = next;
            }
            course[2 * gap + 1] = step.lines().end();
            shift = step.lines().end() - result.end();
        }
        for (; gap < resultSize; gap++) {
            course[2 * gap + 2] = gap + 1 + shift;
            course[2 * gap + 3] = gap + 1 + shift;
        }
        return course;
    }
}
