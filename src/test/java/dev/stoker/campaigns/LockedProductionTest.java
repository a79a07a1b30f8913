package dev.stoker.campaigns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.stoker.campaigns.audience.Contact;
import dev.stoker.campaigns.audience.ContactStatus;
import dev.stoker.campaigns.audience.Segment;
import dev.stoker.campaigns.audience.Selection;
import dev.stoker.campaigns.catalog.Campaign;
import dev.stoker.campaigns.catalog.Editor;
import dev.stoker.campaigns.catalog.Step;
import dev.stoker.campaigns.schedule.Phase;
import dev.stoker.campaigns.store.TableScript;
import dev.stoker.campaigns.tracking.TrackingServer;
import dev.stoker.campaigns.transfer.ContactFile;
import dev.stoker.campaigns.transfer.ContactImport;
import dev.stoker.connect.gate.LockedException;
import dev.stoker.connect.gate.WriteGate;
import dev.stoker.connect.http.ServerSettings;
import dev.stoker.core.Progress;
import dev.stoker.testing.mail.SmtpSink;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LockedProductionTest {
    @TempDir
    Path temp;

    @Test
    void everyWriteIsRefusedAndNoMailLeaves() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(2);
            Campaigns open = shop.campaigns();
            Campaign blast = open.find(shop.blast());
            Campaign drip = open.find(shop.drip(1, 2));
            open.drips().enrol(Selection.EVERYONE, drip.id());
            Segment segment = open.segments().create(Segment.of(0, "All", false, List.of()));
            Step step = open.drips().steps(drip).get(1);
            Contact contact = open.contacts().find(Selection.EVERYONE).orElseThrow();
            ContactFile file =
                    ContactFile.open(Files.writeString(temp.resolve("list.csv"), "email\nnew@example.com\n"), null);
            Editor.Content content = MailShop.content("Changed", "Changed");
            Campaigns locked = shop.set("CI_ENVIRONMENT", "production").campaigns();
            byte[] before = Files.readAllBytes(Path.of(shop.database.name()));

            List<ThrowingCallable> writes = List.of(
                    () -> locked.contacts().add("new@example.com", "", "", ""),
                    () -> locked.contacts().edit(contact, "A", "", Map.of()),
                    () -> locked.contacts().stopMailing(Selection.EVERYONE, ContactStatus.UNSUBSCRIBED),
                    () -> new ContactImport(locked.store(), file).apply(List.of(), Progress.NONE),
                    () -> locked.tags().add(Selection.EVERYONE, "a"),
                    () -> locked.tags().remove(Selection.EVERYONE, "a"),
                    () -> locked.segments().create(segment),
                    () -> locked.segments().update(segment, segment),
                    () -> locked.segments().delete(segment),
                    () -> locked.editor()
                            .create(MailShop.envelope("Other"), false, content)
                            .apply(),
                    () -> locked.editor()
                            .change(locked.editor().open(blast, null), content)
                            .apply(),
                    () -> locked.editor().addStep(drip, content, 1).apply(),
                    () -> locked.editor().address(blast, MailShop.envelope("Other")),
                    () -> locked.editor().delete(blast),
                    () -> locked.drips().enrol(Selection.EVERYONE, drip.id()),
                    () -> locked.drips().setDelay(drip, step, 9),
                    () -> locked.drips().move(drip, step, 2),
                    () -> locked.drips().delete(drip, step),
                    () -> locked.drips().setPaused(drip, true),
                    () -> locked.ownership().schedule(blast.id(), MailShop.START.plusSeconds(9), false),
                    () -> locked.ownership().unschedule(blast.id()),
                    () -> locked.ownership().pause(blast.id()),
                    () -> locked.ownership().cancel(blast.id()),
                    () -> locked.delivery().send(blast.id(), Set.of(), Progress.NONE),
                    () -> locked.delivery().sendDrips(true, Progress.NONE),
                    () -> locked.delivery().sendTest(blast, null, contact, "me@example.com"),
                    () -> locked.readBounces(Progress.NONE),
                    () -> TableScript.create(locked.store().database()),
                    () -> new TrackingServer(locked.store(), locked.config(), ServerSettings.loopback(0), false)
                            .serve(server -> {}));

            writes.forEach(write -> assertThatThrownBy(write).isInstanceOf(LockedException.class));
            assertThat(Path.of(shop.database.name())).hasBinaryContent(before);
            assertThat(shop.project.root().resolve("app/courier/emails/news.md"))
                    .content()
                    .doesNotContain("Changed");
            assertThat(shop.smtp.connections()).isZero();
        }
    }

    @Test
    void lockingAgainStopsASendWhereItCanResume() throws Exception {
        try (MailShop shop = MailShop.in(temp)) {
            shop.subscribe(3);
            long id = shop.blast();
            WriteGate gate = shop.set("CI_ENVIRONMENT", "production").session().gate();
            shop.smtp.onMessage(to -> {
                gate.lock();
                return SmtpSink.OK;
            });
            gate.unlock();

            shop.send(id, 1);

            assertThat(shop.column("sends", "status")).containsExactly("sent");
            assertThat(shop.phase(id)).isEqualTo(Phase.INTERRUPTED);
        }
    }
}
