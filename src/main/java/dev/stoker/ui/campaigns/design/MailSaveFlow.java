package dev.stoker.ui.campaigns.design;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Design;
import dev.stoker.campaigns.catalog.Editor;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.core.ChangedSinceReadException;
import dev.stoker.core.StokerException;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Destination;
import dev.stoker.ui.common.diff.ChangePreview;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;

/** Writes a draft to its files and rows, and never over a change that was made elsewhere without showing it. */
final class MailSaveFlow {
    private final CampaignsModel model;
    private final MailDraft draft;
    private final Runnable saved;
    private Editor.Opened mail;
    private boolean stale;
    private boolean busy;

    private record Planned(Editor.Opened base, Editor.Edit edit) {}

    MailSaveFlow(CampaignsModel model, MailDraft draft, Editor.Opened mail, Runnable saved) {
        this.model = model;
        this.draft = draft;
        this.mail = mail;
        this.saved = saved;
    }

    /** As it was opened, or last saved. */
    Editor.Opened mail() {
        return mail;
    }

    /** An unchanged mail needs saving too if the view that was generated for the cron is out of date. */
    boolean isNeeded() {
        return draft.isChanged() || stale;
    }

    void lookForStaleView() {
        Editor.Opened opened = mail;
        Design design = opened.design();
        if (design != null) {
            model.read("Reading the mail", api -> !api.files().isCurrentForCron(opened.mail(), design), found -> {
                stale = found;
                saved.run();
            });
        }
    }

    /** Hands over the mail as it is now if it was changed elsewhere, as long as nothing here would be lost. */
    void lookForOutsideChange(Consumer<Editor.Opened> changed) {
        Editor.Opened base = mail;
        Campaigns api = model.catalog().api();
        model.tasks()
                .of("Reading the mail", progress -> reread(api, base))
                .quiet()
                .onDone(now -> {
                    if (!busy && !draft.isChanged() && base.equals(mail) && !now.equals(base)) {
                        changed.accept(now);
                    }
                })
                .onFailure(toldOnSaving -> {})
                .start();
    }

    void save(Runnable then) {
        if (!isNeeded()) {
            then.run();
            return;
        }
        Editor.Opened base = mail;
        Editor.Content content = draft.toSave();
        apply(draft.content(), api -> api.editor().change(base, content), then);
    }

    void review() {
        preview("Save these changes?", "Save");
    }

    /** Plans against what is on disk now, so the diff shows all that saving would replace. */
    private void preview(String question, String action) {
        Editor.Opened base = mail;
        Editor.Content shown = draft.content();
        Editor.Content content = draft.toSave();
        model.read(
                "Planning the change",
                api -> {
                    Editor.Opened now = reread(api, base);
                    return new Planned(now, api.editor().change(now, content));
                },
                planned -> {
                    ChangePreview preview = new ChangePreview(question);
                    if (!planned.base().equals(base)) {
                        preview.warning(
                                "The mail or its campaign was changed elsewhere after you opened it. Saving replaces what is marked in red.");
                    }
                    if (!planned.base().mail().subject().equals(content.subject())) {
                        preview.text("The subject “" + planned.base().mail().subject() + "” becomes “"
                                + content.subject() + "”.");
                    }
                    planned.edit().files().forEach(file -> preview.file(file.name(), file.oldText(), file.newText()));
                    preview.show(model.dialogs(), action, () -> apply(shown, api -> planned.edit(), () -> {}));
                });
    }

    private void apply(Editor.Content shown, Function<Campaigns, Editor.Edit> plan, Runnable then) {
        Editor.Opened base = mail;
        model.environment().whenUnlocked(() -> {
            if (busy) {
                return;
            }
            busy = true;
            model.write(
                    "Saving the mail",
                    api -> {
                        plan.apply(api).apply();
                        return reopen(api, base);
                    },
                    reopened -> {
                        busy = false;
                        stale = false;
                        mail = reopened;
                        draft.markSaved(shown);
                        saved.run();
                        // Only a saved mail tells which layout it has.
                        if (base.design() == null && !draft.isChanged()) {
                            model.go(new Destination.Designing(reopened));
                        }
                        then.run();
                    },
                    problem -> {
                        busy = false;
                        if (problem instanceof ChangedSinceReadException) {
                            preview("Replace the other change?", "Save mine");
                        } else {
                            model.dialogs().error(problem);
                        }
                    });
        });
    }

    /** A mail that is to replace a PHP view has nothing to read until it is saved. */
    private static Editor.Opened reread(Campaigns api, Editor.Opened before) {
        return before.design() == null ? before : reopen(api, before);
    }

    private static Editor.Opened reopen(Campaigns api, Editor.Opened before) {
        Campaign campaign = api.find(before.campaign().id());
        Step step = before.step();
        return api.editor()
                .open(
                        campaign,
                        step == null
                                ? null
                                : api.drips().steps(campaign).stream()
                                        .filter(other -> Objects.equals(other.id(), step.id()))
                                        .findFirst()
                                        .orElseThrow(() -> new StokerException(
                                                "The step has been deleted.",
                                                "Copy the Markdown, and add a new step.")));
    }
}
