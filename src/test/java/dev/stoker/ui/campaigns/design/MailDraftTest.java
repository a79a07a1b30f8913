package dev.stoker.ui.campaigns.design;

import static org.assertj.core.api.Assertions.assertThat;

import dev.stoker.campaigns.catalog.Editor;
import dev.stoker.campaigns.design.Block;
import dev.stoker.campaigns.design.Look;
import dev.stoker.campaigns.render.Layout;
import org.junit.jupiter.api.Test;

class MailDraftTest {
    private static final String SOURCE = "# Title\n\n\n\nText\n";

    private final MailDraft draft = new MailDraft("Subject", SOURCE, new Layout.Styled(Look.stock("Shop")));

    @Test
    void theSourceStaysAsItIsUntilABlockChanges() {
        draft.setSubject("Another");
        assertThat(draft.blocks()).hasSize(2);
        assertThat(draft.toSave()).isEqualTo(new Editor.Content("Another", SOURCE, null));
    }

    @Test
    void aRunOfTypingIsUndoneAtOnce() {
        draft.replace(1, new Block.Text("Tex"));
        draft.replace(1, new Block.Text("Te"));
        draft.move(1, 0);
        draft.undo();
        assertThat(draft.content().markdown()).isEqualTo("# Title\n\nTe\n");

        draft.undo();
        assertThat(draft.isChanged()).isFalse();
        draft.redo();
        assertThat(draft.isChanged()).isTrue();
    }

    @Test
    void anEmptiedBlockKeepsItsPlaceWhileItIsEdited() {
        draft.insert(0, new Block.Text("First"));
        draft.replace(0, new Block.Text(""));
        draft.replace(0, new Block.Text("Again"));
        assertThat(draft.content().markdown()).isEqualTo("Again\n\n# Title\n\nText\n");
    }

    @Test
    void undoingASavedLookWritesTheEarlierOneBack() {
        draft.setLook(Look.stock("Other"));
        draft.markSaved(draft.content());
        draft.undo();
        assertThat(draft.toSave().look()).isEqualTo(Look.stock("Shop"));
    }
}
