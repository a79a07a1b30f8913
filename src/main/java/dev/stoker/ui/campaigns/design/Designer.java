package dev.stoker.ui.campaigns.design;

import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Design;
import dev.stoker.campaigns.catalog.Editor;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.campaigns.design.Block;
import dev.stoker.campaigns.design.Look;
import dev.stoker.campaigns.design.Placeholder;
import dev.stoker.campaigns.render.Layout;
import dev.stoker.connect.mail.Letter;
import dev.stoker.ui.campaigns.model.CampaignsModel;
import dev.stoker.ui.campaigns.model.Destination;
import dev.stoker.ui.campaigns.model.Section;
import dev.stoker.ui.campaigns.parts.CampaignLabels;
import dev.stoker.ui.campaigns.parts.PageParts;
import dev.stoker.ui.campaigns.preview.MailPreview;
import dev.stoker.ui.campaigns.preview.TestSend;
import dev.stoker.ui.common.Key;
import dev.stoker.ui.common.Nodes;
import dev.stoker.ui.common.Views;
import dev.stoker.ui.common.input.Shortcuts;
import dev.stoker.ui.common.input.Switcher;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.SplitPane;
import javafx.scene.control.TextArea;
import javafx.scene.control.TextField;
import javafx.scene.control.TextInputControl;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.TilePane;
import javafx.scene.layout.VBox;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** Edits one mail as blocks or as Markdown, beside its live preview. */
public final class Designer implements Section {
    private static final Key SAVE = new Key("Shortcut+S", "Save the mail");
    private static final Key UNDO = new Key("Shortcut+Z", "Undo");
    private static final Key REDO = new Key("Shortcut+Shift+Z", "Redo");
    private static final Key BOLD = new Key("Shortcut+B", "Bold");
    private static final Key ITALIC = new Key("Shortcut+I", "Italic");

    public static final List<Key> KEYS = List.of(
            SAVE,
            UNDO,
            REDO,
            BOLD,
            ITALIC,
            new Key("Alt+Up", "Move the block or step up"),
            new Key("Alt+Down", "Move it down"));

    private final CampaignsModel model;
    private final MailDraft draft;
    private final MailSaveFlow saving;
    private final Parent view;
    private final BlockColumn blocks;
    private final TextArea source = Nodes.styled(new TextArea(), "mono", "source");
    private final LookForm look;
    private final MailPreview preview;
    private final ObjectProperty<Boolean> asMarkdown = new SimpleObjectProperty<>(false);
    private final Button undo = Nodes.iconButton(Feather.CORNER_UP_LEFT, "Undo", this::undo);
    private final Button redo = Nodes.iconButton(Feather.CORNER_UP_RIGHT, "Redo", this::redo);
    private boolean filling;

    @FXML
    private Button back;

    @FXML
    private Label title;

    @FXML
    private Label unsaved;

    @FXML
    private Label file;

    @FXML
    private HBox history;

    @FXML
    private Button review;

    @FXML
    private Button test;

    @FXML
    private Button save;

    @FXML
    private VBox tools;

    @FXML
    private TilePane palette;

    @FXML
    private SplitPane halves;

    @FXML
    private TextField subject;

    @FXML
    private HBox formatBar;

    @FXML
    private Label remark;

    @FXML
    private StackPane editor;

    public Designer(CampaignsModel model, Editor.Opened mail) {
        this.model = model;
        Design design = mail.design();
        draft = new MailDraft(
                mail.mail().subject(),
                design == null ? "" : design.markdown(),
                design == null ? new Layout.Styled(Look.stock(mail.campaign().fromName())) : design.layout());
        saving = new MailSaveFlow(model, draft, mail, this::showStatus);
        blocks = new BlockColumn(draft);
        look = new LookForm(draft::setLook);
        preview = new MailPreview(model);
        view = Views.load(this, "designer.fxml");
        Step step = mail.step();
        title.setText(mail.campaign().name() + (step == null ? "" : " · step " + step.position()));
        back.setGraphic(Nodes.icon(Feather.ARROW_LEFT));
        undo.setId("undo");
        history.getChildren().addAll(undo, redo);
        Stream.of(BlockKind.values())
                .forEach(kind -> palette.getChildren().add(blocks.tile(kind, () -> asMarkdown.set(false))));
        tools.getChildren().add(look);
        if (step != null) {
            tools.getChildren().add(Nodes.paragraph("All steps of a sequence share one look.", "hint"));
        }
        halves.getItems().add(preview.view());
        preview.view().setMinWidth(340);
        setUpEditing();
        fill();
        draft.version().subscribe((before, now) -> showPreview());
        saving.lookForStaleView();
    }

    @Override
    public Node view() {
        return view;
    }

    @Override
    public void refresh() {
        showPreview();
        saving.lookForOutsideChange(mail -> {
            if (view.getParent() != null) {
                model.go(new Destination.Designing(mail));
            }
        });
    }

    @Override
    public Optional<String> unsavedWork() {
        return draft.isChanged() ? Optional.of("The mail has changes that are not saved.") : Optional.empty();
    }

    @Override
    public void close() {
        preview.close();
    }

    @FXML
    void back() {
        model.go(new Destination.OfCampaign(saving.mail().campaign().id()));
    }

    @FXML
    void save() {
        saving.save(() -> {});
    }

    @FXML
    void review() {
        saving.review();
    }

    @FXML
    void test() {
        saving.save(() ->
                TestSend.ask(model, saving.mail().campaign(), saving.mail().step()));
    }

    private void setUpEditing() {
        Formatting formatting = new Formatting(editor);
        formatBar
                .getChildren()
                .addAll(
                        new Switcher<>(List.of(false, true), markdown -> markdown ? "Markdown" : "Blocks", asMarkdown),
                        Nodes.spacer());
        formatBar.getChildren().addAll(formatting.buttons(token -> {
            draft.insert(draft.blocks().size(), new Block.Text(token));
            fill();
        }));
        source.setWrapText(true);
        source.setId("source");
        source.setAccessibleText("The mail in Markdown");
        source.textProperty().subscribe((before, now) -> typed(() -> draft.setMarkdown(now)));
        subject.textProperty().subscribe((before, now) -> typed(() -> draft.setSubject(now)));
        asMarkdown.subscribe((before, now) -> fill());
        new Shortcuts()
                .on(SAVE, this::save)
                .on(UNDO, this::undo)
                .on(REDO, this::redo)
                .on(BOLD, formatting::bold)
                .on(ITALIC, formatting::italic)
                .unless(Designer::isFieldsOwn)
                .before(view);
    }

    /** A field undoes its own typing first. */
    private static boolean isFieldsOwn(KeyEvent pressed) {
        return pressed.getTarget() instanceof TextInputControl field
                && ((UNDO.matches(pressed) && field.isUndoable()) || (REDO.matches(pressed) && field.isRedoable()));
    }

    private void typed(Runnable change) {
        if (!filling) {
            change.run();
        }
    }

    private void undo() {
        draft.undo();
        fill();
    }

    private void redo() {
        draft.redo();
        fill();
    }

    private void fill() {
        filling = true;
        subject.setText(draft.content().subject());
        look.fill(draft.layout().look());
        if (asMarkdown.get()) {
            source.setText(draft.content().markdown());
        } else {
            blocks.fill();
        }
        editor.getChildren().setAll(asMarkdown.get() ? source : blocks.view());
        filling = false;
        // The shortcuts need the focus inside, and its card may be gone.
        if (view.getScene() != null && !PageParts.holdsFocus(view)) {
            editor.requestFocus();
        }
    }

    private void showPreview() {
        Editor.Content content = draft.content();
        Campaign campaign = saving.mail().campaign();
        Letter.Party sender = campaign.fromEmail().isEmpty()
                ? model.catalog().sender()
                : new Letter.Party(campaign.fromEmail(), campaign.fromName());
        preview.show(new MailPreview.Source(
                CampaignLabels.party(sender), content.subject(), content.markdown(), draft.layout()));
        showStatus();
    }

    private void showStatus() {
        Design design = saving.mail().design();
        file.setText(design == null ? "" : design.file());
        Nodes.show(unsaved, draft.isChanged());
        save.setDisable(!saving.isNeeded());
        review.setDisable(!saving.isNeeded());
        test.setText(draft.isChanged() ? "Save and test…" : "Send a test…");
        undo.setDisable(!draft.canUndo());
        redo.setDisable(!draft.canRedo());
        remark.setText(String.join("\n", remarks(design)));
        Nodes.show(remark, !remark.getText().isEmpty());
    }

    private List<String> remarks(@Nullable Design design) {
        Editor.Content content = draft.content();
        List<String> remarks = new ArrayList<>();
        if (design != null && !design.phpLayout().isEmpty() && content.look() == null) {
            remarks.add(
                    "The layout is the PHP view " + design.phpLayout()
                            + ", so only Courier's cron can send this, and the preview shows a stand-in. Changing the look replaces it.");
        }
        if (!Placeholder.lookalikesIn(content.subject()).isEmpty()) {
            remarks.add("Placeholders are not replaced in the subject.");
        }
        List<String> unknown = Placeholder.unknownIn(content.markdown());
        if (!unknown.isEmpty()) {
            remarks.add("Not a placeholder, so sent as typed: "
                    + String.join(", ", unknown.subList(0, Math.min(5, unknown.size()))));
        }
        return remarks;
    }
}
