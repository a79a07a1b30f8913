package dev.stoker.core;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class SafeFilesTest {
    @TempDir
    Path folder;

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void keepsTheLinkAndTheMode() throws IOException {
        Path real = Files.writeString(folder.resolve("real"), "old");
        Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rwxr-----"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), real);

        SafeFiles.write(link, "new".getBytes(UTF_8));

        assertThat(link).isSymbolicLink();
        assertThat(real).hasContent("new");
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(real)))
                .isEqualTo("rwxr-----");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("real", "link");
    }

    @Test
    void refusesToReplaceWhatSomeoneElseChanged() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "theirs");

        assertThatThrownBy(() -> SafeFiles.replace(file, "as read".getBytes(UTF_8), "mine".getBytes(UTF_8)))
                .isInstanceOf(ChangedSinceReadException.class);
        assertThat(file).hasContent("theirs");
    }
}
