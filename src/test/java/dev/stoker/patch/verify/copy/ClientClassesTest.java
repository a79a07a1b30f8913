package dev.stoker.patch.verify.copy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ClientClassesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "new mysqli();",
                "namespace App; new \\PDO('');",
                "namespace App; use Redis; class A extends Redis {}",
                "namespace App; use PDO as Db; new Db('');",
                "$db = PDO::connect('');"
            })
    void replacesPhpsOwnClients(String code) {
        assertThat(replaced(code)).contains("\\Stoker\\Verify\\NoConnection");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "namespace App; new Redis();",
                "use App\\Redis; new Redis();",
                "new PDOException(PDO::ATTR_CASE);",
                "new Redis\\Client();"
            })
    void leavesOtherClassesAlone(String code) {
        assertThat(replaced(code)).isEqualTo("<?php " + code);
    }

    private static String replaced(String code) {
        return new String(ClientClasses.replacedIn(("<?php " + code).getBytes(UTF_8)), UTF_8);
    }
}
