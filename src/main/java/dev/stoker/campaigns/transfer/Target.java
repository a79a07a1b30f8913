package dev.stoker.campaigns.transfer;

import dev.stoker.campaigns.audience.Rule;
import dev.stoker.core.StokerException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What a column of an imported file becomes.
 *
 * @param key the name of a custom field; otherwise empty
 */
public record Target(Kind kind, String key) {
    public static final Target SKIP = of(Kind.SKIP);

    /** Each with the headings that suggest it, in lower case and without spaces, signs or accents. */
    public enum Kind {
        EMAIL(
                "E-mail address",
                "e?mail(address|adress?e?|addr)?\\d?|(primary|contact|subscriber|customer)email|email1value|courriel|correo(electronico)?|adresse(e?mail)|epost"),
        FIRST_NAME("First name", "first(name)?|fname|givenname|forename|vorname|voornaam|prenom|nombre"),
        LAST_NAME("Last name", "last(name)?|lname|surname|familyname|nachname|achternaam|nom|apellidos?"),
        FULL_NAME("Full name", "(full|contact|display)?name|naam"),
        STATUS("Status", "(subscription|subscriber|email)?status"),
        TAGS("Tags", "tags?|labels"),
        SOURCE("Source", "source"),
        SUBSCRIBED_AT("Subscribed at", "subscribedat"),
        UNSUBSCRIBED_AT("Unsubscribed at", "unsubscribedat"),
        SUBSCRIBED("Subscribed (yes/no)", "(is)?subscribed|optin|optedin"),
        UNSUBSCRIBED("Unsubscribed (yes/no)", "(is)?unsubscribed|optout|optedout"),
        CUSTOM("Custom field", "(?!)"),
        SKIP("Skip", "|id|createdat|updatedat|unsubscribetoken|rejectedline|rejectedbecause");

        private final String title;
        private final Pattern headings;

        Kind(String title, String headings) {
            this.title = title;
            this.headings = Pattern.compile(headings);
        }

        public String title() {
            return title;
        }
    }

    public static Target of(Kind kind) {
        return new Target(kind, "");
    }

    /** A custom field named after the heading, in the letters that a segment's rule can use where that is possible. */
    public static Target custom(String heading) {
        if (heading.matches(Rule.CUSTOM + ".+")) {
            return new Target(Kind.CUSTOM, heading.substring(Rule.CUSTOM.length()));
        }
        return new Target(
                Kind.CUSTOM, plain(heading).replaceAll("[^\\p{L}\\p{N}]+", "_").replaceAll("^_|_$", ""));
    }

    static Target guess(String heading) {
        String letters = plain(heading).replaceAll("[^\\p{L}\\p{N}]", "");
        return Arrays.stream(Kind.values())
                .filter(kind -> kind.headings.matcher(letters).matches())
                .findFirst()
                .map(Target::of)
                .orElseGet(() -> custom(heading));
    }

    /** As on the command line: {@code first_name}, {@code custom:plan} or {@code skip}. */
    public static Target parse(String text) {
        if (text.matches(Rule.CUSTOM + ".+")) {
            return custom(text);
        }
        List<Target> plain = Arrays.stream(Kind.values())
                .filter(kind -> kind != Kind.CUSTOM)
                .map(Target::of)
                .toList();
        return plain.stream()
                .filter(target -> target.name().equalsIgnoreCase(text))
                .findFirst()
                .orElseThrow(() -> new StokerException(
                        "A contact has no field \"" + text + "\".",
                        "Use custom:KEY or one of "
                                + plain.stream().map(Target::name).collect(Collectors.joining(", ")) + "."));
    }

    public String name() {
        return kind == Kind.CUSTOM ? Rule.CUSTOM + key : kind.name().toLowerCase(Locale.ROOT);
    }

    private static String plain(String heading) {
        return java.text.Normalizer.normalize(heading, java.text.Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT);
    }
}
