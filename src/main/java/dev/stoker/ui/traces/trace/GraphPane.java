package dev.stoker.ui.traces.trace;

import atlantafx.base.theme.Styles;
import dev.stoker.traces.flame.FrameSearch;
import dev.stoker.traces.flame.Order;
import dev.stoker.traces.model.Trace;
import dev.stoker.traces.profile.Category;
import dev.stoker.traces.profile.Frame;
import dev.stoker.traces.profile.Metric;
import dev.stoker.traces.profile.Profile;
import dev.stoker.traces.profile.Unit;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Words;
import dev.stoker.ui.common.input.Switcher;
import dev.stoker.ui.common.task.Job;
import dev.stoker.ui.common.task.Tasks;
import dev.stoker.ui.traces.flame.CostFlames;
import dev.stoker.ui.traces.flame.FlameView;
import dev.stoker.ui.traces.flame.Flames;
import dev.stoker.ui.traces.parts.TraceLabels;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import javafx.scene.control.Button;
import javafx.scene.control.ContentDisplay;
import javafx.scene.control.Label;
import javafx.scene.control.ToggleButton;
import javafx.scene.control.Tooltip;
import org.jspecify.annotations.Nullable;

/** A trace's flame graph, with the controls that pick its order, its measure and what it leaves out. */
final class GraphPane {
    static final CostFlames.Options FIRST =
            new CostFlames.Options(Order.CALLS, Metric.COST, false, CostFlames.EVERYTHING);

    private static final double WELL_COVERED = 0.85;

    private final Tasks tasks;
    private final Profile profile;
    private final FlameView flames;
    private final Switcher<Order> order = new Switcher<>(List.of(Order.values()), Order::label);
    private final Switcher<Metric> metric;
    private final ToggleButton hideVendor = Nodes.styled(new ToggleButton("Hide vendor"), "chip");
    private final Label remark = Nodes.callout("", "accent");
    private final Button everything =
            Nodes.button("Show the whole run", () -> focusOn(CostFlames.EVERYTHING), Styles.SMALL);
    private int focus = CostFlames.EVERYTHING;
    private CostFlames.Options shown = FIRST;
    private @Nullable Job building;

    GraphPane(Tasks tasks, Trace trace, Flames first, SourceCode source, IntConsumer showFunction) {
        this.tasks = tasks;
        profile = trace.requireProfile();
        flames = new FlameView(tasks, first);
        metric = TraceLabels.metrics(profile);
        hideVendor.setTooltip(new Tooltip("Count framework and vendor code as the time of the code that called it"));
        flames.modes().getChildren().addAll(order, metric, hideVendor);
        profile.basis()
                .caveat()
                .ifPresent(caveat -> flames.notes()
                        .getChildren()
                        .add(Nodes.callout(caveat, profile.basis().isEstimate() ? "warning" : "neutral")));
        coverage(trace).ifPresent(text -> flames.notes().getChildren().add(Nodes.callout(text, "neutral")));
        flames.notes().getChildren().add(remark);
        Nodes.showWhen(remark, remark.textProperty().isNotEmpty());
        remark.setContentDisplay(ContentDisplay.RIGHT);
        flames.actions()
                .getChildren()
                .addAll(
                        action(
                                "All its calls",
                                frame -> focusOn(profile.tree().frames().indexOf(frame))),
                        action(
                                "Callers and callees",
                                frame -> showFunction.accept(
                                        profile.tree().frames().indexOf(frame))),
                        action("Source", source::open));
        Stream.of(order.chosen(), metric.chosen(), hideVendor.selectedProperty())
                .forEach(choice -> choice.addListener((property, before, now) -> rebuild(() -> {})));
    }

    /** A profiler starts after the run does, and a sampler can miss some of it. */
    private Optional<String> coverage(Trace trace) {
        long run = trace.duration().orElse(0);
        return profile.unit() == Unit.NANOSECONDS && profile.total() < run * WELL_COVERED
                ? Optional.of("The profiler saw " + Unit.NANOSECONDS.format(profile.total()) + " of the run's "
                        + Unit.NANOSECONDS.format(run) + ". The waterfall covers all of it.")
                : Optional.empty();
    }

    private Button action(String text, Consumer<Frame> action) {
        return Nodes.button(
                text, () -> Optional.ofNullable(flames.selectedFrame().get()).ifPresent(action), Styles.SMALL);
    }

    FlameView flames() {
        return flames;
    }

    /** Such as "Left-heavy, without vendor code". */
    String describeMode() {
        return shown.order().label()
                + (shown.metric() == Metric.MEMORY ? ", memory" : "")
                + (shown.hideVendor() ? ", without vendor code" : "");
    }

    /** Shows only this function's calls, merged, or everything again. */
    void focusOn(int function) {
        focus = function;
        if (function != CostFlames.EVERYTHING) {
            Category category = Category.of(profile.tree().frames().get(function));
            hideVendor.setSelected(
                    hideVendor.isSelected() && (category == Category.APPLICATION || category == Category.DATABASE));
            // Of a function that calls nothing, only the callers are worth a graph.
            order.chosen().set(profile.graph().callees(function).isEmpty() ? Order.INVERTED : Order.LEFT_HEAVY);
        }
        rebuild(flames::focusGraph);
    }

    /** Searches the whole run for the function. */
    void point(Frame function) {
        focus = CostFlames.EVERYTHING;
        rebuild(() -> flames.point(FrameSearch.textFor(function)));
    }

    private void rebuild(Runnable then) {
        if (building != null) {
            building.abandon();
        }
        CostFlames.Options wanted =
                new CostFlames.Options(order.chosen().get(), metric.chosen().get(), hideVendor.isSelected(), focus);
        if (wanted.equals(shown)) {
            then.run();
            return;
        }
        building = tasks.of("Laying out the graph", progress -> new CostFlames(profile, wanted))
                .onDone(built -> {
                    shown = wanted;
                    flames.show(built);
                    showRemark(built);
                    then.run();
                })
                .start();
    }

    private void showRemark(Flames built) {
        boolean focused = shown.focus() != CostFlames.EVERYTHING;
        remark.setGraphic(focused ? everything : null);
        if (built.graph().total() == 0) {
            remark.setText("Nothing was recorded for these choices.");
        } else if (!focused) {
            remark.setText("");
        } else {
            String name = Words.cut(profile.tree().frames().get(shown.focus()).shortName(), 60);
            remark.setText(
                    shown.order() == Order.INVERTED
                            ? "Every way that " + name + " was reached."
                            : "Only " + name + " and what it called. Inverted shows its callers.");
        }
    }
}
