package dev.stoker.permissions.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.StokerException;
import dev.stoker.permissions.App;
import dev.stoker.permissions.rules.AuthSystem;
import dev.stoker.permissions.rules.Link;
import dev.stoker.permissions.rules.Matching;
import dev.stoker.permissions.rules.Policy;
import dev.stoker.permissions.rules.Roles;
import dev.stoker.permissions.rules.tables.Guards;
import dev.stoker.permissions.rules.tables.Mode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EditingTest {
    private static final List<String> NAMES = List.of("a.x", "a.y", "a.b.x", "a.b.y", "a.showAll", "c.x");

    private static Draft draft(Matching matching, String... grants) {
        Roles roles = new Roles(
                        matching,
                        "g",
                        Map.of("g", new Roles.Group("", ""), "h", new Roles.Group("", "")),
                        NAMES.stream().collect(Collectors.toMap(name -> name, name -> "")),
                        Map.of(),
                        Map.of())
                .withMatrix(Map.of("g", new LinkedHashSet<>(List.of(grants))));
        return Draft.of(new Draft.Base(
                new Policy(Set.of(AuthSystem.SHIELD), roles, Roles.NONE, Guards.NONE),
                Locks.NONE,
                Map.of(Link.grant("a.direct"), 1)));
    }

    private static List<String> allowed(Draft draft) {
        return Stream.concat(NAMES.stream(), Stream.of("a.direct"))
                .filter(name -> draft.policy().roles().grantFor("g", name).isPresent())
                .toList();
    }

    @ParameterizedTest
    @EnumSource(
            value = Matching.class,
            names = {"SHIELD", "SHIELD_1_4"})
    void aToggleChangesOnlyItsCellAndTogglingBackChangesNothing(Matching matching) {
        Random random = new Random(7);
        for (int round = 0; round < 500; round++) {
            Draft start = draft(
                    matching,
                    Stream.of("a.*", "a.b.*", "a.*.x", "a.x", "a.b.y", "c.*", "z.z")
                            .filter(grant -> random.nextBoolean())
                            .toArray(String[]::new));
            List<String> toggled = new ArrayList<>(NAMES);
            Collections.shuffle(toggled, random);
            toggled = new ArrayList<>(toggled.subList(0, 1 + random.nextInt(NAMES.size())));
            Draft draft = start;
            for (int pass = 0; pass < 2; pass++) {
                for (String name : toggled) {
                    Set<String> expected = new HashSet<>(allowed(draft));
                    boolean granting = expected.add(name) || !expected.remove(name);
                    draft = App.toggle(draft, "g", name, granting);
                    assertThat(allowed(draft)).containsExactlyInAnyOrderElementsOf(expected);
                }
                Collections.shuffle(toggled, random);
            }
            assertThat(draft.policy().roles().grants("g"))
                    .as("%s", toggled)
                    .isEqualTo(start.policy().roles().grants("g"));
        }
    }

    @Test
    void grantingAWholeScopeListsOnlyItsWildcard() {
        Draft draft = Toggles.set(
                draft(Matching.SHIELD),
                Link.Kind.GRANT,
                Stream.of("a.x", "a.*", "c.x")
                        .map(name -> new Draft.Cell("g", name))
                        .toList(),
                true);
        assertThat(draft.policy().roles().grants("g")).containsExactly("a.*", "c.x");
    }

    @Test
    void changesThatCancelOutLeaveNothingToSave() {
        Draft start = draft(Matching.SHIELD, "a.x");
        Map<Long, List<Link>> user = Map.of(1L, List.of());

        assertThat(new Catalogue(new Catalogue(start).renameGroup("g", "k"))
                        .renameGroup("k", "g")
                        .isChanged())
                .isFalse();
        assertThat(new Catalogue(new Catalogue(start).addGroup("k", new Roles.Group("K", "")))
                        .deleteGroup("k")
                        .isChanged())
                .isFalse();
        assertThat(start.withLink(user, Link.group("h"), true)
                        .withLink(user, Link.group("h"), false)
                        .isChanged())
                .isFalse();
    }

    @Test
    void refusesNamesThatShieldCouldNotUse() {
        Catalogue catalogue = new Catalogue(draft(Matching.SHIELD));
        for (String alias : List.of("", " a", "Big", "2026", "h", "a\nb", "x".repeat(256))) {
            assertThatThrownBy(() -> catalogue.renameGroup("g", alias))
                    .as(alias)
                    .isInstanceOf(StokerException.class);
        }
        for (String name : List.of("nodot", "a.Big", "*", "a.b.*", "a.x")) {
            assertThatThrownBy(() -> catalogue.addPermission(name, "")).as(name).isInstanceOf(StokerException.class);
        }
        assertThatThrownBy(() -> catalogue.deleteGroup("g")).hasMessageContaining("registering would fail");
    }

    @Test
    void everyModeSurvivesBeingWrittenAndReadAndOtherTextIsRefused() {
        IntStream.rangeClosed(0, 07777)
                .mapToObj(Mode::new)
                .forEach(mode -> assertThat(Mode.parse(mode.toString())).contains(mode));
        Random random = new Random(3);
        for (int round = 0; round < 2000; round++) {
            char[] typed = new Mode(random.nextInt(010000)).toString().toCharArray();
            typed[random.nextInt(typed.length)] = "0189o-x é".charAt(random.nextInt(9));
            Mode.parse(new String(typed))
                    .ifPresent(mode -> assertThat(mode.bits())
                            .isEqualTo(
                                    Integer.parseInt(new String(typed).strip().replace("o", ""), 8)));
        }
        assertThat(Stream.of("", "8", "14660", "-1").flatMap(typed -> Mode.parse(typed).stream()))
                .isEmpty();
    }
}
