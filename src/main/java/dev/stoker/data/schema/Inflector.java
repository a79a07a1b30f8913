package dev.stoker.data.schema;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** CodeIgniter's {@code plural()} and {@code singular()}, with their mistakes, since those decide what PHP finds. */
public final class Inflector {
    private static final Set<String> UNCOUNTABLE = Set.of(("advice bravery butter chaos clarity coal courage cowardice"
                    + " curiosity education equipment evidence fish fun furniture greed help homework honesty information"
                    + " insurance jewelry knowledge livestock love luck marketing meta money mud news patriotism racism rice"
                    + " satisfaction scenery series sexism silence species spelling sugar water weather wisdom work")
            .split(" "));

    /** The first pattern that is found wins, and what it matched is replaced. */
    private static final List<Ending> PLURALS = endings("""
            (?<=quiz)$ zes
            (?<=^ox)$ en
            (?<=[ml])ouse$ ice
            (?<=matr|vert|ind)ix|ex$ ices
            (?<=x|ch|ss|sh)$ es
            (?<=[^aeiouy]|qu)y$ ies
            (?<=[^f])fe$|(?<=[lr])f$ ves
            (?<=s)is$ es
            (?<=[ti])um$ a
            person$ people
            man$ men
            (?<=child)$ ren
            (?<=buffalo|tomato|bus|campus|alias|status|virus)$ es
            (?<=octop)us$ i
            (?<=ax|test)is$ es
            s$ s
            $ s""");

    private static final List<Ending> SINGULARS = endings("""
            (?<=matr)ices$ ix
            (?<=vert|ind)ices$ ex
            ^oxen ox
            aliases$ alias
            (?<=[octpvir])i$ us
            (?<=cris|ax|test)es$ is
            shoes$ shoe
            oes$ o
            (?<=bu|campu)ses$ s
            (?<=[ml])ice$ ouse
            (?<=x|ch|ss|sh)es$
            movies$ movie
            series$ series
            (?<=[^aeiouy]|qu)ies$ y
            (?<=[lr])ves$ f
            (?<=[th]ive)s$
            (?<=[^f])ves$ fe
            (?<=^analy)ses$ sis
            analyses$ analyasis
            (?<=ba|diagno|progno|synop|the)ses$ sis
            (?<=[ti])a$ um
            people$ person
            men$ man
            statuses$ status
            children$ child
            news$ news
            quizzes$ quiz
            (?<=[^us])s$""");

    private Inflector() {}

    public static String plural(String word) {
        return inflect(word, PLURALS);
    }

    public static String singular(String word) {
        return inflect(word, SINGULARS);
    }

    private static String inflect(String word, List<Ending> endings) {
        if (UNCOUNTABLE.contains(word.toLowerCase(Locale.ROOT))) {
            return word;
        }
        for (Ending ending : endings) {
            Matcher found = ending.pattern().matcher(word);
            if (found.find()) {
                return found.replaceAll(ending.replacement());
            }
        }
        return word;
    }

    private static List<Ending> endings(String table) {
        return table.lines()
                .map(line -> (line + " ").split(" ", -1))
                .map(parts -> new Ending(Pattern.compile(parts[0]), parts[1]))
                .toList();
    }

    private record Ending(Pattern pattern, String replacement) {}
}
