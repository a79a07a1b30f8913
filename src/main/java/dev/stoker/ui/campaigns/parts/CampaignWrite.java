package dev.stoker.ui.campaigns.parts;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.common.dialog.Submission;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Takes a form's answers to the database, once production is unlocked.
 *
 * @param answer reads the fields on the JavaFX thread; what it returns runs in the background
 */
public record CampaignWrite<T>(CampaignsModel model, Supplier<Function<Campaigns, T>> answer) implements Submission<T> {

    @Override
    public void whenAllowed(Runnable start) {
        model.environment().whenUnlocked(start);
    }

    @Override
    public void start(Consumer<T> done, Consumer<Throwable> refused) {
        model.write("Saving", answer.get(), done, refused);
    }
}
