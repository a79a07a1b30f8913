package dev.stoker.connect.mail;

import dev.stoker.core.StokerException;
import dev.stoker.core.paging.Page;
import dev.stoker.core.paging.PageRequest;
import dev.stoker.project.Project;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.internet.MimeMessage;
import jakarta.mail.internet.MimeUtility;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/** A folder of {@code .eml} files that stands in for a mail server. */
public record Outbox(Path folder) implements Carrier {
    /** A project with this file in its root delivers only to its outbox, whatever its settings say. */
    public static final String MARKER = ".stoker-outbox";

    public record Stored(String file, String to, String subject, Instant sentAt, String html, String text) {}

    public static Optional<Outbox> of(Project project) {
        return Files.exists(project.root().resolve(MARKER))
                ? Optional.of(new Outbox(project.paths().writable().resolve("outbox")))
                : Optional.empty();
    }

    @Override
    public Receipt deliver(Letter letter) {
        try {
            ByteArrayOutputStream message = new ByteArrayOutputStream();
            letter.mime().writeTo(message);
            String name = "%d-%08x"
                    .formatted(
                            System.currentTimeMillis(),
                            ThreadLocalRandom.current().nextInt());
            Path unfinished =
                    Files.write(Files.createDirectories(folder).resolve(name + ".tmp"), message.toByteArray());
            Files.move(unfinished, folder.resolve(name + ".eml"), StandardCopyOption.ATOMIC_MOVE);
            return Receipt.ACCEPTED;
        } catch (IOException | MessagingException failure) {
            return new Receipt(Receipt.Fate.BLOCKED, "The outbox cannot be written: " + failure.getMessage());
        }
    }

    /** The newest first. A search looks at recipients and subjects. */
    public Page<Stored> page(PageRequest request) {
        if (!Files.isDirectory(folder)) {
            return new Page<>(List.of(), 0);
        }
        try (Stream<Path> files = Files.list(folder)) {
            List<Path> all = files.filter(file -> file.toString().endsWith(".eml"))
                    .sorted(Comparator.reverseOrder())
                    .toList();
            if (request.search().isEmpty()) {
                return Page.of(all, request).map(Outbox::read);
            }
            String wanted = request.search().toLowerCase(Locale.ROOT);
            return Page.of(
                    all.stream()
                            .map(Outbox::read)
                            .filter(mail -> (mail.to() + "\n" + mail.subject())
                                    .toLowerCase(Locale.ROOT)
                                    .contains(wanted))
                            .toList(),
                    request);
        } catch (IOException failure) {
            throw StokerException.couldNot("read the outbox", failure);
        }
    }

    private static Stored read(Path file) {
        try {
            MimeMessage message = Mime.parse(Files.readAllBytes(file));
            Multipart parts = (Multipart) message.getContent();
            return new Stored(
                    String.valueOf(file.getFileName()),
                    MimeUtility.decodeText(MimeUtility.unfold(message.getHeader("To", ", "))),
                    Objects.requireNonNullElse(message.getSubject(), ""),
                    Files.getLastModifiedTime(file).toInstant(),
                    (String) parts.getBodyPart(1).getContent(),
                    (String) parts.getBodyPart(0).getContent());
        } catch (IOException | MessagingException | ClassCastException | IndexOutOfBoundsException failure) {
            throw new StokerException(
                    file + " is not a message that Stoker wrote.", "Move it out of the outbox.", failure);
        }
    }
}
