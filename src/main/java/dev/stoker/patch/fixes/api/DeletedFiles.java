package dev.stoker.patch.fixes.api;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.Risk;
import dev.stoker.patch.fixes.code.ClassRename;
import dev.stoker.patch.fixes.code.CodeCheck;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.project.code.ClassDeclaration;
import dev.stoker.project.code.IndexedFile;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** Brings back the skeleton files that the merge deleted although the project still uses them. */
public final class DeletedFiles {
    public static final CodeCheck CHECK =
            new CodeCheck("file-still-used", "Keep the deleted files that the project uses", DeletedFiles::find);

    private static final String VIEWS = "app/Views/";

    private DeletedFiles() {}

    private static List<CodeProblem> find(UpgradeCode code) {
        List<CodeProblem> problems = new ArrayList<>();
        for (IndexedFile old : code.indexBefore().files()) {
            if (!code.tree().paths().contains(old.path())
                    && code.span().from().tree().paths().contains(old.path())) {
                code.index().files().stream()
                        .filter(file -> uses(file, old))
                        .findFirst()
                        .ifPresent(user -> problems.add(new CodeProblem(
                                CHECK.id(),
                                old.path(),
                                1,
                                Risk.BREAKS,
                                "CodeIgniter no longer ships this file, but " + user.path()
                                        + " uses it. It has to stay in your project.",
                                List.of(Edit.insert(old.path(), 0, old.text())))));
            }
        }
        return problems;
    }

    private static boolean uses(IndexedFile file, IndexedFile old) {
        List<String> names = new ArrayList<>();
        for (ClassDeclaration type : old.classes()) {
            if (ClassRename.firstUse(file, type.name()).isPresent()) {
                return true;
            }
            names.add(type.name());
            if (old.path().startsWith("app/Controllers/") || old.path().startsWith("app/Config/")) {
                names.add(type.shortName());
            }
        }
        if (old.path().startsWith(VIEWS)) {
            names.add(old.path().substring(VIEWS.length()).replaceFirst("\\.php$", ""));
        }
        return names.stream()
                .map(name -> Pattern.compile(
                        "['\"]\\\\*" + name.replace(".", "\\.").replace("\\", "\\\\+") + "(?:['\"]|::|\\.php)"))
                .anyMatch(quoted -> UpgradeCode.mentions(file.text(), quoted));
    }
}
