package dev.stoker.patch.fixes.rules;

import dev.stoker.patch.fixes.CodeProblem;
import dev.stoker.patch.fixes.code.UpgradeCode;
import dev.stoker.patch.merge.settings.ProxyList;
import dev.stoker.project.code.Kind;
import java.util.List;

/** Gives {@code Config\App::$proxyIPs} its new form, where the merge has not. */
final class ProxyAddresses {

    private ProxyAddresses() {}

    static List<CodeProblem> find(ReleaseRule rule, UpgradeCode code) {
        return code.index().findClass("Config\\App").stream()
                .flatMap(
                        app -> app
                                .member(Kind.PROPERTY, "proxyIPs")
                                .flatMap(property -> code.initializer(app, property))
                                .stream())
                .flatMap(value ->
                        ProxyList.keyed(value.node())
                                .map(keyed -> rule.at(value, List.of(value.replace(value.node(), keyed))))
                                .stream())
                .toList();
    }
}
