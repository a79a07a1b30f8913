package dev.stoker.connect.mail;

import dev.stoker.core.Progress;
import dev.stoker.core.StokerException;
import jakarta.mail.Flags;
import jakarta.mail.Folder;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.Store;
import jakarta.mail.search.FlagTerm;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Properties;
import java.util.function.Predicate;

/** An open IMAP folder. No message is deleted, and those that are not wanted stay unread. */
final class ImapMailbox implements AutoCloseable {
    private static final Flags EXAMINED = new Flags("StokerExamined");
    private static final int MAX_BYTES = 10 << 20;

    private final MailServer server;
    private final Store store;
    private final Folder folder;

    ImapMailbox(MailServer server, String password, String folderName) {
        this.server = server;
        try {
            store = Mime.session(properties(server)).getStore("imap");
            store.connect(server.host(), server.port(), server.user(), password);
            folder = store.getFolder(folderName);
            if (!folder.exists()) {
                store.close();
                throw new StokerException(
                        "The mailbox has no folder \"" + folderName + "\".", "Correct it under Connections.");
            }
        } catch (MessagingException failure) {
            throw server.explain("IMAP", failure, password);
        }
    }

    String describe() {
        return folder.getFullName() + " at " + server.address();
    }

    /** The reader says whether it had a use for a message. Returns how many there were. */
    int readNew(Predicate<byte[]> reader, Progress progress) {
        try {
            folder.open(Folder.READ_WRITE);
            // With a flag of Stoker's own, a report counts even if a person has opened it.
            boolean ownFlags = folder.getPermanentFlags().contains(Flags.Flag.USER);
            Message[] messages = folder.search(new FlagTerm(ownFlags ? EXAMINED : new Flags(Flags.Flag.SEEN), false));
            for (int index = 0; index < messages.length; index++) {
                progress.stopIfCancelled();
                progress.update("Reading the mailbox", index, messages.length);
                Message message = messages[index];
                if (message.getSize() <= MAX_BYTES && reader.test(bytes(message))) {
                    message.setFlag(Flags.Flag.SEEN, true);
                }
                if (ownFlags) {
                    message.setFlags(EXAMINED, true);
                }
            }
            folder.close(false);
            return messages.length;
        } catch (MessagingException | IOException failure) {
            throw server.explain("IMAP", failure, "");
        }
    }

    @Override
    public void close() {
        try {
            store.close();
        } catch (MessagingException alreadyGone) {
            // The server has confirmed each flag by now.
        }
    }

    private static byte[] bytes(Message message) throws IOException, MessagingException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        message.writeTo(bytes);
        return bytes.toByteArray();
    }

    private static Properties properties(MailServer server) {
        Properties properties = new Properties();
        properties.put("mail.imap.peek", "true");
        properties.put("mail.imap.partialfetch", "false");
        properties.put("mail.imap.connectiontimeout", "10000");
        properties.put("mail.imap.timeout", "60000");
        properties.put("mail.imap.ssl.checkserveridentity", "true");
        properties.put("mail.imap.socketFactory.fallback", "false");
        properties.put("mail.imap.ssl.enable", String.valueOf(server.security() == MailServer.Security.TLS));
        properties.put(
                "mail.imap.starttls.required", String.valueOf(server.security() == MailServer.Security.STARTTLS));
        if (server.security() != MailServer.Security.NONE) {
            properties.put("mail.imap.ssl.socketFactory", server.tlsSockets());
        }
        return properties;
    }
}
