package dev.stoker.data.rows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.stoker.core.StokerException;
import dev.stoker.data.schema.DataColumn;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TypedTextTest {
    @ParameterizedTest
    @CsvSource({
        "password_hash,true",
        "secret2,true",
        "resetToken,true",
        "api_key,true",
        "hashedValidator,true",
        "user_pass,true",
        "passenger,false",
        "token_id,false",
        "password_changed_at,false",
        "hashtag,false",
        "key,false",
        "compass,false"
    })
    void knowsASecretByItsName(String name, boolean secret) {
        assertThat(Masking.isSecretName(name)).isEqualTo(secret);
    }

    @Test
    void aFiltersValueIsTakenAsWritten() {
        Random random = new Random(3);
        for (int round = 0; round < 300; round++) {
            String value = "v" + noise(random, "a =<>!~^'\n%é");
            assertThat(Filter.parse("total >= " + value))
                    .isEqualTo(new Filter("total", Filter.Operator.AT_LEAST, value));
        }
    }

    @Test
    void anyTextGivesAResultOrAClearRefusal() {
        Random random = new Random(4);
        List<DataColumn.Kind> kinds = List.of(DataColumn.Kind.values());
        for (int round = 0; round < 2000; round++) {
            String text = noise(random, "0129-+.ex: T<=!") + (round % 3 == 0 ? " is null" : "");
            DataColumn.Kind kind = kinds.get(round % kinds.size());
            Stream.of(
                            catchThrowable(() -> Filter.parse(text)),
                            catchThrowable(
                                    () -> Values.parse(new DataColumn("c", "", kind, true, false, false, false), text)
                                            .brief()))
                    .filter(Objects::nonNull)
                    .forEach(failure -> assertThat(failure).isInstanceOf(StokerException.class));
        }
    }

    private static String noise(Random random, String letters) {
        return random.ints(random.nextInt(11), 0, letters.length())
                .mapToObj(at -> letters.substring(at, at + 1))
                .collect(Collectors.joining());
    }
}
