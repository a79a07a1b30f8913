package dev.stoker.campaigns.transfer;

import static dev.stoker.campaigns.store.Tables.TAGS;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.audience.Contacts;
import dev.stoker.campaigns.audience.Tags;
import dev.stoker.campaigns.store.Limits;
import dev.stoker.campaigns.store.StoredJson;
import dev.stoker.core.csv.CsvRow;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a file says about one contact. Empty text means that it says nothing. */
final class Incoming {
    private static final int MAX_CUSTOM_BYTES = 60_000;

    String email = "";
    String firstName = "";
    String lastName = "";
    String source = "";
    ContactStatus status = ContactStatus.SUBSCRIBED;

    @Nullable
    Instant subscribedAt;

    @Nullable
    Instant unsubscribedAt;

    final Map<String, Object> custom = new LinkedHashMap<>(4);
    final List<String> tags = new ArrayList<>();

    /** Why the row cannot be imported. */
    @Nullable
    String problem;

    Incoming(CsvRow row, ContactFile file, Dates dates, CustomValues customValues) {
        List<Target> targets = file.targets();
        if (row.width() > targets.size()) {
            problem = "The row has " + row.width() + " cells and the header " + targets.size()
                    + "; is a separator unquoted?";
        }
        for (int column = 0; column < targets.size() && problem == null; column++) {
            if (!row.get(column).isEmpty()) {
                take(targets.get(column), column, row.get(column), dates, customValues);
            }
        }
        if (problem == null && email.isEmpty()) {
            problem = "The e-mail address is missing.";
        }
        if (!custom.isEmpty()
                && row.cells().stream().mapToInt(String::length).sum() > MAX_CUSTOM_BYTES / 8
                && StoredJson.write(custom).getBytes(UTF_8).length > MAX_CUSTOM_BYTES) {
            problem = "The custom fields exceed 60,000 bytes.";
        }
    }

    /** Takes in a later row for the same address. */
    Incoming merge(Incoming later) {
        firstName = later.firstName.isEmpty() ? firstName : later.firstName;
        lastName = later.lastName.isEmpty() ? lastName : later.lastName;
        strengthen(later.status);
        custom.putAll(later.custom);
        tags.addAll(later.tags);
        return this;
    }

    private void take(Target target, int column, String cell, Dates dates, CustomValues customValues) {
        switch (target.kind()) {
            case EMAIL -> need(Cells.address(cell), cell, "is not an e-mail address", address -> email = address);
            case FIRST_NAME -> firstName = fitting(cell, "first name");
            case LAST_NAME -> lastName = fitting(cell, "last name");
            case FULL_NAME -> takeFullName(cell);
            case SOURCE -> source = fitting(cell, "source");
            case STATUS ->
                need(
                        Cells.status(cell),
                        cell,
                        "is not a status (subscribed, unsubscribed, bounced or complained)",
                        this::strengthen);
            case SUBSCRIBED, UNSUBSCRIBED ->
                need(
                        Cells.truth(cell),
                        cell,
                        "is neither yes nor no",
                        yes -> strengthen(
                                yes == (target.kind() == Target.Kind.SUBSCRIBED)
                                        ? ContactStatus.SUBSCRIBED
                                        : ContactStatus.UNSUBSCRIBED));
            case SUBSCRIBED_AT -> needTime(cell, dates, time -> subscribedAt = time);
            case UNSUBSCRIBED_AT ->
                needTime(cell, dates, time -> {
                    unsubscribedAt = time;
                    strengthen(ContactStatus.UNSUBSCRIBED);
                });
            case TAGS ->
                Stream.of(cell.split("[,;|]"))
                        .filter(name -> !name.isBlank())
                        .forEach(name -> need(Tags.slugOf(name), name.strip(), "cannot be a tag", tags::add));
            case CUSTOM -> custom.put(target.key(), customValues.read(column, cell));
            case SKIP -> {}
        }
    }

    private void takeFullName(String cell) {
        boolean lastFirst = cell.contains(",");
        List<String> halves = List.of((lastFirst ? cell : cell + " ").split(lastFirst ? "," : "[\\s\\h]", 2));
        firstName = firstName.isEmpty() ? fitting(halves.get(lastFirst ? 1 : 0).strip(), "first name") : firstName;
        lastName = lastName.isEmpty() ? fitting(halves.get(lastFirst ? 0 : 1).strip(), "last name") : lastName;
    }

    private void strengthen(ContactStatus other) {
        status = other.compareTo(status) > 0 ? other : status;
    }

    private String fitting(String cell, String what) {
        if (!Limits.fits(cell, Contacts.MAX_NAME)) {
            problem = "The " + what + " is longer than " + Contacts.MAX_NAME + " characters, or is not text.";
        }
        return cell;
    }

    private void needTime(String cell, Dates dates, Consumer<Instant> use) {
        need(dates.read(cell), cell, "is not a date, or could be two; write it like 2026-07-31 10:00", use);
    }

    private <T> void need(Optional<T> value, String cell, String complaint, Consumer<T> use) {
        value.ifPresentOrElse(use, () -> problem = "\"" + Limits.cut(cell, 80) + "\" " + complaint + ".");
    }
}
