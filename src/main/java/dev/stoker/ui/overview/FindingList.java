package dev.stoker.ui.overview;

import atlantafx.base.theme.Styles;
import dev.stoker.core.Finding;
import dev.stoker.doctor.Doctor;
import dev.stoker.ui.common.FindingNodes;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.StateView;
import dev.stoker.ui.common.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.kordamp.ikonli.feather.Feather;

/** Doctor's findings, the gravest first. Each leads to the place that mends it. */
final class FindingList extends VBox {
    private static final int ALIKE_AT_FIRST = 2;
    private static final int ALIKE_AT_A_TIME = 60;
    private final Consumer<Doctor.Result> open;

    FindingList(Consumer<Doctor.Result> open) {
        this.open = open;
        getStyleClass().add("finding-list");
    }

    static String summary(OverviewModel.Checkup checkup) {
        return Stream.of(Finding.Severity.values())
                .map(severity -> Map.entry(
                        severity,
                        checkup.results().stream()
                                .filter(result -> result.finding().severity() == severity)
                                .count()))
                .filter(counted -> counted.getValue() > 0)
                .map(counted -> Words.count(counted.getValue(), word(counted.getKey())))
                .collect(Collectors.joining(" · "));
    }

    void show(OverviewModel.Checkup checkup) {
        getChildren().clear();
        if (!checkup.unchecked().isEmpty()) {
            getChildren()
                    .add(Nodes.paragraph(
                            "Not checked until you connect: " + String.join(", ", checkup.unchecked()) + ".",
                            "hint",
                            "unchecked"));
        }
        if (!checkup.done()) {
            getChildren().add(StateView.empty(Feather.CLOCK, "Checking the project", "This only reads."));
        } else if (checkup.results().isEmpty()) {
            getChildren()
                    .add(StateView.of(
                            Feather.CHECK, "success", "Nothing to mend", "The checks that ran found no fault."));
        }
        checkup.results().stream()
                .collect(Collectors.groupingBy(
                        result -> List.of(
                                result.finding().severity(), result.finding().check()),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values()
                .forEach(alike -> insert(getChildren().size(), alike, ALIKE_AT_FIRST));
    }

    /** Many findings of one check fold away, so that they do not bury the others. */
    private void insert(int at, List<Doctor.Result> alike, int most) {
        int shown = alike.size() <= most + 1 ? alike.size() : most;
        getChildren().addAll(at, alike.stream().limit(shown).map(this::row).toList());
        if (shown < alike.size()) {
            getChildren().add(at + shown, unfolder(alike.subList(shown, alike.size())));
        }
    }

    private Button unfolder(List<Doctor.Result> rest) {
        Button more = Nodes.styled(
                new Button("Show " + rest.size() + " more of this kind"), Styles.FLAT, Styles.ACCENT, Styles.SMALL);
        more.setOnAction(event -> {
            int at = getChildren().indexOf(more);
            getChildren().remove(at);
            insert(at, rest, ALIKE_AT_A_TIME);
            getChildren().get(at).requestFocus();
        });
        return more;
    }

    private Button row(Doctor.Result result) {
        Finding finding = result.finding();

        HBox heading = Nodes.styled(
                new HBox(
                        FindingNodes.badge(finding.severity()),
                        Nodes.label(result.area(), "hint"),
                        Nodes.spacer(),
                        Nodes.icon(Feather.CHEVRON_RIGHT, "muted")),
                "line");
        VBox face = new VBox(heading, Nodes.paragraph(finding.problem()), Nodes.paragraph(finding.nextStep(), "hint"));
        return Nodes.styled(RowButton.of(finding.problem(), () -> open.accept(result), face), "finding");
    }

    private static String word(Finding.Severity severity) {
        return severity.name().toLowerCase(Locale.ROOT);
    }
}
