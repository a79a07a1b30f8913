package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.Edit;
import dev.stoker.patch.fixes.Problem;
import dev.stoker.patch.fixes.code.CodeSite;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.php.syntax.PhpNode;
import dev.stoker.php.syntax.PhpSyntax;
import dev.stoker.project.code.ClassDeclaration;
import dev.stoker.project.code.Kind;
import dev.stoker.project.code.Member;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** {@code Config\App::$proxyIPs} maps each address to a header, where it was a list or a string. */
final class ProxyAddresses {
    private static final String HEADER = " => 'X-Forwarded-For'";

    private ProxyAddresses() {}

    static List<Problem> find(ReleaseRule rule, UpgradeCode code) {
        ClassDeclaration app = code.index().findClass("Config\\App").orElse(null);
        Member property =
                app == null ? null : app.member(Kind.PROPERTY, "proxyIPs").orElse(null);
        if (app == null || property == null) {
            return List.of();
        }
        CodeSite site =
                code.site(app.path(), property.offset(), property.offset() + 2).parent();
        PhpNode value = site.node().field("default_value").orElse(site.node());
        List<Edit> edits = PhpSyntax.string(value)
                .map(addresses -> List.of(site.replace(
                        value,
                        Arrays.stream(addresses.split("[,\\s]+", -1))
                                .filter(address -> !address.isEmpty())
                                .map(address -> "'" + address + "'" + HEADER)
                                .collect(Collectors.joining(", ", "[", "]")))))
                .orElseGet(() -> value.parts().stream()
                        .filter(entry -> entry.is("array_element_initializer")
                                && entry.parts().size() == 1
                                && !entry.text().startsWith("..."))
                        .map(entry -> site.insert(entry.end(), HEADER))
                        .toList());
        return edits.isEmpty() ? List.of() : List.of(rule.at(site, edits));
    }
}
