package dev.stoker.patch.merge.settings;

import dev.stoker.patch.merge.Rule;
import dev.stoker.patch.merge.Sides;
import dev.stoker.patch.merge.outline.Part;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSyntax;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** {@code Config\App::$proxyIPs} maps each address to a header, where it was a list or a string. */
public final class ProxyList {
    private static final String NAME = "$proxyIPs";

    /** The first header that the older releases looked at. */
    private static final String HEADER = " => 'X-Forwarded-For'";

    private ProxyList() {}

    /** Only where this upgrade is the one that changes the form. */
    static Adjusted withHeaders(Adjusted file) {
        Sides sides = file.sides();
        if (!sides.ours().contains(NAME)) {
            return file;
        }
        Part own = Settings.of(sides.ours()).value(NAME).orElse(null);
        Part base = Settings.of(sides.base()).value(NAME).orElse(null);
        boolean becomesArray =
                Settings.of(sides.theirs()).value(NAME).filter(Part::isArray).isPresent();
        PhpNode value = own == null ? null : own.node();
        if (own == null
                || value == null
                || base == null
                || base.isArray()
                || !becomesArray
                || own.span().means(base.span())) {
            return file;
        }
        return keyed(value)
                .map(code -> file.withOurs(own.content().replacedBy(code))
                        .noting(Rule.NEW_FORM, NAME, "Each of your addresses now names the header X-Forwarded-For."))
                .orElse(file);
    }

    /** The value in the new form. Empty if it has that form, or only PHP can compute it. */
    public static Optional<String> keyed(PhpNode value) {
        Optional<String> string = PhpSyntax.string(value);
        if (string.isPresent()) {
            return Optional.of(Arrays.stream(string.get().split("[,\\s]+", -1))
                    .filter(address -> !address.isEmpty())
                    .map(address -> "'" + address + "'" + HEADER)
                    .collect(Collectors.joining(", ", "[", "]")));
        }
        StringBuilder code = new StringBuilder(value.text());
        for (PhpNode entry : value.is("array_creation_expression") ? value.parts() : List.<PhpNode>of()) {
            if (entry.parts().size() == 1 && !entry.text().startsWith("...")) {
                code.insert(code.length() - (value.end() - entry.end()), HEADER);
            }
        }
        return Optional.of(code.toString()).filter(changed -> !changed.equals(value.text()));
    }
}
