package dev.stoker.ui.campaigns.design;

import dev.stoker.campaigns.design.Block;
import java.util.stream.Stream;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** The palette: each kind of block, with what a new one says. */
enum BlockKind {
    HEADING("Heading", Feather.TYPE, new Block.Heading(2, "A heading")),
    TEXT("Text", Feather.ALIGN_LEFT, new Block.Text("Write something here.")),
    BUTTON("Button", Feather.MOUSE_POINTER, new Block.Button("Read more", "")),
    IMAGE("Image", Feather.IMAGE, new Block.Image("", "", "")),
    PANEL("Panel", Feather.SQUARE, new Block.Panel("Something that should stand out.")),
    DIVIDER("Divider", Feather.MINUS, new Block.Divider());

    private final String title;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Block fresh;

    private final Feather icon;

    BlockKind(String title, Feather icon, Block fresh) {
        this.title = title;
        this.icon = icon;
        this.fresh = fresh;
    }

    static BlockKind of(Block block) {
        return Stream.of(values())
                .filter(kind -> kind.fresh.getClass().isInstance(block))
                .findFirst()
                .orElseThrow();
    }

    String title() {
        return title;
    }

    Ikon icon() {
        return icon;
    }

    Block fresh() {
        return fresh;
    }
}
