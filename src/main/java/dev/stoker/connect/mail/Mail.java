package dev.stoker.connect.mail;

import dev.stoker.connect.Access;
import dev.stoker.connect.ServiceOverride;
import dev.stoker.connect.Session;
import dev.stoker.connect.link.ConnectionStatus;
import dev.stoker.connect.link.ConnectionStatus.State;
import dev.stoker.connect.link.Service;
import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** An environment's way out for mail, and the mailbox that bounces come back to. */
public final class Mail {
    private final Session session;

    public Mail(Session session) {
        this.session = session;
    }

    public Optional<Outbox> outbox() {
        return Outbox.of(session.project());
    }

    /** Connects to nothing yet. Bounces go to the return path, or to the sender if that is empty. */
    public Route route(String returnPath) {
        Optional<Outbox> outbox = outbox();
        if (outbox.isPresent()) {
            return new Route("the local outbox", false, outbox::orElseThrow);
        }
        Optional<ServiceOverride> override = session.override(MailService.SMTP);
        MailServer server = override.map(own -> MailService.SMTP.server(own.settings()))
                .orElseGet(() -> projectSmtp().server());
        Line line = line(MailService.SMTP, server, override);
        return new Route(
                server.address(),
                true,
                () -> line.connect(password -> SmtpCarrier.open(
                        server,
                        line.access.route(server.host(), server.port(), line.access.prompts()),
                        password,
                        returnPath)));
    }

    public boolean hasMailbox() {
        return session.environment().service(MailService.IMAP).isPresent();
    }

    /** The reader says whether it had a use for a message. Returns how many new messages there were. */
    public int readMailbox(Predicate<byte[]> reader, Progress progress) {
        try (ImapMailbox mailbox = openMailbox()) {
            return mailbox.readNew(reader, progress);
        }
    }

    String testMailbox() {
        try (ImapMailbox mailbox = openMailbox()) {
            return mailbox.describe();
        }
    }

    private ImapMailbox openMailbox() {
        ServiceOverride own = session.environment()
                .service(MailService.IMAP)
                .orElseThrow(() -> new StokerException(
                        "No mailbox for bounces is set.", "Name its IMAP server under Connections in the window."));
        MailServer server = MailService.IMAP.server(own.settings());
        String folder = own.settings().getOrDefault(MailService.FOLDER, "");
        return line(MailService.IMAP, server, Optional.of(own))
                .connect(password -> new ImapMailbox(server, password, folder.isBlank() ? "INBOX" : folder));
    }

    private ProjectSmtp projectSmtp() {
        return ProjectSmtp.find(session.project().config())
                .orElseThrow(() -> new StokerException(
                        "The project names no SMTP server, and Stoker sends only by SMTP.",
                        "Set email.protocol = smtp and email.SMTPHost in .env, or name a server under Connections."));
    }

    private Line line(MailService kind, MailServer server, Optional<ServiceOverride> override) {
        return session.service(
                kind.id(), List.of(server, override), Line.class, access -> new Line(kind, server, override, access));
    }

    /** Logs in to one server, and shows how the last attempt went. A mail server is never polled. */
    private final class Line implements Service {
        private final MailService kind;
        private final MailServer server;
        private final Optional<ServiceOverride> override;
        private final Access access;
        private volatile ConnectionStatus status;

        Line(MailService kind, MailServer server, Optional<ServiceOverride> override, Access access) {
            this.kind = kind;
            this.server = server;
            this.override = override;
            this.access = access;
            this.status = new ConnectionStatus(kind.name(), State.IDLE, server.address());
        }

        <T> T connect(Function<String, T> open) {
            try {
                T connection = logIn(open);
                show(State.CONNECTED, server.address());
                return connection;
            } catch (StokerException failure) {
                show(State.FAILED, failure.getMessage() + " " + failure.nextStep());
                throw failure;
            }
        }

        private <T> T logIn(Function<String, T> open) {
            if (server.user().isEmpty()) {
                return open.apply("");
            }
            if (override.isEmpty() || override.get().projectPassword()) {
                return open.apply(projectSmtp().password());
            }
            return access.secrets()
                    .use(
                            kind.passwordId(
                                    override.get().settings(),
                                    session.environment().tunnel()),
                            access.prompts(),
                            open);
        }

        private void show(State state, String detail) {
            status = new ConnectionStatus(kind.name(), state, detail);
            access.onStatusChange().run();
        }

        @Override
        public ConnectionStatus status() {
            return status;
        }

        @Override
        public void check() {}

        @Override
        public void close() {}
    }
}
