package dev.stoker.ui.campaigns.design;

import dev.stoker.campaigns.catalog.Editor;
import dev.stoker.campaigns.design.Block;
import dev.stoker.campaigns.design.Blocks;
import dev.stoker.campaigns.design.Look;
import dev.stoker.campaigns.render.Layout;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;

/** The mail that is being designed, as blocks and as Markdown, with its undo history. It knows no control. */
final class MailDraft {
    private static final int MAX_UNDO = 200;

    private final ReadOnlyObjectWrapper<Version> current;
    private final Deque<Version> past = new ArrayDeque<>();
    private final Deque<Version> undone = new ArrayDeque<>();
    private final Layout layout;
    private Editor.Content saved;
    private String typingIn = "";

    /**
     * @param blocks null while only the Markdown is known
     * @param look null while the layout is left as it is
     */
    record Version(
            String subject,
            String markdown,
            @Nullable List<Block> blocks,
            @Nullable Look look) {
        Editor.Content content() {
            return new Editor.Content(subject, markdown, look);
        }
    }

    /** The Markdown stays exactly as it is until a block is changed. */
    MailDraft(String subject, String markdown, Layout layout) {
        this.layout = layout;
        current = new ReadOnlyObjectWrapper<>(new Version(subject, markdown, null, null));
        saved = content();
    }

    ReadOnlyObjectProperty<Version> version() {
        return current.getReadOnlyProperty();
    }

    Editor.Content content() {
        return current.get().content();
    }

    /** Throws {@link StokerException} for Markdown that is too long or too deeply nested. */
    List<Block> blocks() {
        Version now = current.get();
        return now.blocks() != null ? now.blocks() : Blocks.parse(now.markdown());
    }

    Layout layout() {
        Look look = current.get().look();
        return look == null ? layout : new Layout.Styled(look);
    }

    boolean isChanged() {
        return !content().equals(saved);
    }

    /** Undoing past a save that changed the look must write the earlier look back. */
    Editor.Content toSave() {
        Editor.Content now = content();
        return now.look() == null && saved.look() != null
                ? new Editor.Content(now.subject(), now.markdown(), layout.look())
                : now;
    }

    void markSaved(Editor.Content content) {
        saved = content;
        typingIn = "";
    }

    void setSubject(String subject) {
        Version now = current.get();
        change(new Version(subject, now.markdown(), now.blocks(), now.look()), "subject");
    }

    void setLook(Look look) {
        Version now = current.get();
        change(new Version(now.subject(), now.markdown(), now.blocks(), look), "look");
    }

    void setMarkdown(String markdown) {
        Version now = current.get();
        if (!markdown.equals(now.markdown())) {
            change(new Version(now.subject(), markdown, null, now.look()), "source");
        }
    }

    void replace(int index, Block block) {
        edit(blocks -> blocks.set(index, block), "block " + index);
    }

    void insert(int index, Block block) {
        edit(blocks -> blocks.add(index, block), "");
    }

    void move(int from, int to) {
        edit(blocks -> blocks.add(to, blocks.remove(from)), "");
    }

    void remove(int index) {
        edit(blocks -> blocks.remove(index), "");
    }

    boolean canUndo() {
        return !past.isEmpty();
    }

    boolean canRedo() {
        return !undone.isEmpty();
    }

    void undo() {
        travel(past, undone);
    }

    void redo() {
        travel(undone, past);
    }

    private void travel(Deque<Version> from, Deque<Version> to) {
        if (!from.isEmpty()) {
            typingIn = "";
            to.push(current.get());
            current.set(from.pop());
        }
    }

    private void edit(Consumer<List<Block>> edit, String place) {
        List<Block> blocks = new ArrayList<>(blocks());
        edit.accept(blocks);
        Version now = current.get();
        change(new Version(now.subject(), Blocks.markdown(blocks), List.copyOf(blocks), now.look()), place);
    }

    /** A run of typing in one place is undone at once. */
    private void change(Version next, String place) {
        if (next.equals(current.get())) {
            return;
        }
        if (place.isEmpty() || !place.equals(typingIn)) {
            past.push(current.get());
        }
        if (past.size() > MAX_UNDO) {
            past.removeLast();
        }
        typingIn = place;
        undone.clear();
        current.set(next);
    }
}
