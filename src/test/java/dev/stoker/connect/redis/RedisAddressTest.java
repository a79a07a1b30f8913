package dev.stoker.connect.redis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.core.StokerException;
import dev.stoker.project.Project;
import dev.stoker.testing.Mutations;
import dev.stoker.testing.TestProject;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RedisAddressTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            cache.example.com | redis://cache.example.com:6379 | ''
            tcp://10.0.0.1:7000?database=3&password=p@ss+w | redis://10.0.0.1:7000/3 | p@ss w
            REDISS://app:p%40ss+w/rd@[::1]:6380/2 | rediss://app@[::1]:6380/2 | p@ss+w/rd
            redis://:100%@host | redis://host:6379 | 100%
            tls://host?ssl[cafile]=/etc/ca.pem&username=app | rediss://app@host:6379?cafile=/etc/ca.pem | ''
            redis+sentinel://a,b:5000/main/1 | redis+sentinel://a:26379,b:5000/main/1 | ''
            unix:///run/redis.sock?database=2&password=x | unix:/run/redis.sock?database=2 | x
            """)
    void readsAnAddressAndWritesItWithoutThePassword(String text, String written, String password) {
        RedisAddress address = RedisAddress.parse(text);

        assertThat(address).hasToString(written);
        assertThat(address.password()).isEqualTo(password);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "http://u:secret@host",
                "redis://u:secret@host:70000",
                "redis://u:secret@host/two",
                "redis+sentinel://u:secret@host",
                "redis://u:secret@"
            })
    void aRefusalDoesNotRepeatThePassword(String text) {
        assertThatThrownBy(() -> RedisAddress.parse(text))
                .isInstanceOf(StokerException.class)
                .hasMessageNotContaining("secret");
    }

    @Test
    void aMutatedAddressIsRefusedOrSurvivesBeingWrittenAndRead() {
        Random random = new Random(1);
        for (int round = 0; round < 5000; round++) {
            String text = Mutations.of(
                    round % 2 == 0
                            ? "rediss+sentinel://app:p%40@a:1,[::1]/main/2?cafile=/c.pem"
                            : "unix:/r.sock?database=1&username=u",
                    random);
            RedisAddress address;
            try {
                address = RedisAddress.parse(text);
            } catch (StokerException refused) {
                continue;
            }
            assertThat(RedisAddress.parse(address.toString())).as(text).isEqualTo(address.signedIn(address.user(), ""));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            v0.1.22 | redisqueue.port = 7000;redisqueue_user = app;redisqueue.database = 3 | redis://app@127.0.0.1:7000/3
            v0.1.22 | RedisQueue.host = other;REDIS_HOST = other;redisqueue.username = app;redisqueue.database = | redis://127.0.0.1:6379
            v0.1.22 | redisqueue.port = 1;redisqueue.redis_url = tcp://localhost:7000?database=3 | redis://localhost:7000/3
            v0.1.16 | redisqueue.redis_url = tcp://localhost:7000 | rediss://127.0.0.1:6379
            v0.1.2 | redisqueue.username = app | redis://app@127.0.0.1:6379
            v0.1.0 | redisqueue.port = 1;redisqueue.queuePort = 7000 | redis://127.0.0.1:7000/2
            """)
    void findsTheAddressAsEachReleaseDoes(String version, String env, String address, @TempDir Path temp) {
        Project project = TestProject.in(temp)
                .file(".env", env.replace(';', '\n'))
                .file(
                        "composer.lock",
                        "{\"packages\":[{\"name\":\"" + ProjectRedis.STW_PACKAGE + "\",\"version\":\"" + version
                                + "\"}]}")
                .open();

        assertThat(new RedisKind().declared(project)).containsEntry("address", address);
    }
}
