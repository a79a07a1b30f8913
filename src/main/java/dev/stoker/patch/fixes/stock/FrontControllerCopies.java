package dev.stoker.patch.fixes.stock;

import dev.stoker.core.text.Lines;
import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.patch.fixes.code.CodeCheck;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.patch.merge.Chunk;
import dev.stoker.patch.merge.FileMerge;
import dev.stoker.patch.merge.MergedText;
import dev.stoker.patch.merge.Sides;
import dev.stoker.project.code.IndexedFile;
import java.util.ArrayList;
import java.util.List;

/** Upgrades the copies of {@code public/index.php} that projects keep elsewhere, as for shared hosting. */
public final class FrontControllerCopies {
    public static final CodeCheck CHECK =
            new CodeCheck("front-controller", "Upgrade the copies of public/index.php", FrontControllerCopies::find);

    private static final String STOCK = "public/index.php";

    private FrontControllerCopies() {}

    /** A copy that does not merge is left to the rule about bootstrap.php, which flags it. */
    private static List<CodeProblem> find(UpgradeCode code) {
        String theirs = code.span().target().tree().text(STOCK).orElse("");
        List<CodeProblem> problems = new ArrayList<>();
        for (IndexedFile file : theirs.contains("Boot::") ? code.index().files() : List.<IndexedFile>of()) {
            String text = file.text();
            if (!file.path().equals(STOCK)
                    && file.path().endsWith("index.php")
                    && text.contains("bootstrap.php")
                    && text.contains("FCPATH")) {
                code.span().older().stream()
                        .flatMap(release -> release.tree().text(STOCK).stream())
                        .map(base -> FileMerge.merge(new Sides(STOCK, base, Lines.terminated(text), theirs)))
                        .filter(MergedText::isClean)
                        .map(merged -> merged.text(Chunk.Conflict::ours))
                        .filter(merged -> !merged.contains("bootstrap.php") && merged.contains("Boot::"))
                        .findFirst()
                        .ifPresent(merged -> problems.add(new CodeProblem(
                                CHECK.id(),
                                file.path(),
                                1,
                                Risk.BREAKS,
                                "This copy of public/index.php cannot start the new release. It needs the same changes as the original.",
                                List.of(new Edit(file.path(), 0, text.length(), merged)))));
            }
        }
        return problems;
    }
}
