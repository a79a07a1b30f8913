package dev.stoker;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.stoker");

    private static final List<String> FEATURES =
            List.of("patch", "permissions", "campaigns", "queues", "traces", "data", "events");

    /** Top to bottom. A package may import only those in later rows. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("ui", "cli"),
            List.of("demo"),
            List.of("doctor"),
            FEATURES,
            List.of("connect"),
            List.of("project"),
            List.of("php"),
            List.of("core"));

    @Test
    void importsPointDownAndFeaturesDoNotImportEachOther() {
        for (int row = 0; row < LAYERS.size(); row++) {
            for (String name : LAYERS.get(row)) {
                String[] aboveOrBeside = LAYERS.subList(0, row + 1).stream()
                        .flatMap(List::stream)
                        .filter(other -> !other.equals(name))
                        .map(other -> "dev.stoker." + other + "..")
                        .toArray(String[]::new);
                noClasses()
                        .that()
                        .resideInAPackage("dev.stoker." + name + "..")
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(aboveOrBeside)
                        .orShould()
                        .dependOnClassesThat()
                        .resideInAPackage("dev.stoker")
                        .allowEmptyShould(true)
                        .check(SOURCE);
            }
        }
    }

    @Test
    void onlyTheUiKnowsJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.stoker.ui..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("javafx..", "org.controlsfx..", "org.fxmisc..", "atlantafx..")
                .check(SOURCE);
    }

    @Test
    void theMergeTouchesNoFileOrRepository() {
        noClasses()
                .that()
                .resideInAPackage("dev.stoker.patch.merge..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "org.eclipse.jgit.lib..", "dev.stoker.project..")
                .check(SOURCE);
    }

    @Test
    void topLevelPackagesHaveNoCycles() {
        slices().matching("dev.stoker.(*)..").should().beFreeOfCycles().check(SOURCE);
    }
}
