package dev.stoker.ui.events.change;

import dev.stoker.events.EventEditor;
import dev.stoker.events.edit.EventPlan;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import javafx.scene.Node;

/**
 * Questions whose answers lead to a plan.
 *
 * @param action the word on the button that applies the plan
 * @param answer reads the fields, on the JavaFX thread; what it returns runs in the background
 */
record PlanQuestions(
        String title, String action, List<Node> fields, Supplier<Function<EventEditor, EventPlan>> answer) {}
