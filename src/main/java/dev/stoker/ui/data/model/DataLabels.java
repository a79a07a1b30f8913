package dev.stoker.ui.data.model;

import dev.stoker.data.relations.Join;
import dev.stoker.data.relations.Relation;
import dev.stoker.data.rows.DataRow;
import dev.stoker.data.rows.Value;
import dev.stoker.data.schema.DataColumn;
import dev.stoker.ui.common.Nodes;
import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javafx.scene.control.Label;
import org.kordamp.ikonli.Ikon;
import org.kordamp.ikonli.feather.Feather;

/** How values and relations look wherever the Data tab shows them. */
public final class DataLabels {
    private static final Pattern SCALE = Pattern.compile("(?i)(?:decimal|numeric) *\\(\\d+, *(\\d\\d?)\\)");

    private DataLabels() {}

    /** SQLite drops a decimal's trailing zeros, and a column of prices would not line up. Nothing is rounded. */
    public static Value toScale(DataColumn column, Value value) {
        Matcher declared = SCALE.matcher(column.type());
        if (value.kind() != Value.Kind.NUMBER
                || !declared.matches()
                || !value.text().matches("-?\\d+(\\.\\d+)?")) {
            return value;
        }
        BigDecimal number = new BigDecimal(value.text());
        int scale = Math.max(number.scale(), Integer.parseInt(declared.group(1)));
        return new Value(value.kind(), number.setScale(scale).toPlainString(), 0, value.secret());
    }

    /** NULL and masks are set apart from text that spells the same. */
    public static Label value(Value value) {
        Label label = Nodes.label(value.brief(), "data-value");
        label.setMnemonicParsing(false);
        if (value.isNull() || value.secret()) {
            label.getStyleClass().add("absent");
        } else if (value.kind() == Value.Kind.BINARY) {
            label.getStyleClass().add("mono");
        }
        return label;
    }

    /** For a relation that leads nowhere. A key that is set, and yet finds no parent, deserves a second look. */
    public static Label nothing(DataRow owner, Relation relation) {
        return Nodes.label(nothingText(owner, relation), "data-value", "absent");
    }

    public static String nothingText(DataRow owner, Relation relation) {
        boolean dangling = relation.type() == Join.Type.BELONGS_TO
                && !owner.get(relation.join().columns()).contains(Value.NULL);
        return dangling ? "deleted or missing" : "none";
    }

    public static Ikon icon(Join.Type type) {
        return switch (type) {
            case BELONGS_TO -> Feather.CORNER_LEFT_UP;
            case HAS_ONE -> Feather.CORNER_DOWN_RIGHT;
            case HAS_MANY -> Feather.LIST;
            case MANY_TO_MANY -> Feather.SHUFFLE;
        };
    }

    public static String words(Join.Type type) {
        return switch (type) {
            case BELONGS_TO -> "belongs to";
            case HAS_ONE -> "has one";
            case HAS_MANY -> "has many";
            case MANY_TO_MANY -> "many to many";
        };
    }
}
