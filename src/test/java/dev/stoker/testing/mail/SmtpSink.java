package dev.stoker.testing.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.stoker.connect.mail.Mime;
import jakarta.mail.MessagingException;
import jakarta.mail.internet.MimeMessage;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;

/** An SMTP server on loopback whose answers a test can script, for the faults that GreenMail cannot play. */
public final class SmtpSink implements AutoCloseable {
    public static final String OK = "250 OK";
    /** In place of an answer, the connection is closed. */
    public static final String HANG_UP = "";

    private final ServerSocket server = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Set<Socket> clients = ConcurrentHashMap.newKeySet();
    private final Queue<Received> received = new ConcurrentLinkedQueue<>();
    private final AtomicInteger connections = new AtomicInteger();
    private volatile Answer onSender = address -> OK;
    private volatile Answer onRecipient = address -> OK;
    private volatile Answer onMessage = address -> OK;
    private volatile SSLSocketFactory tls;
    private volatile boolean tlsFromTheStart;

    /** It may block. */
    public interface Answer {
        String to(String address) throws InterruptedException;
    }

    public record Received(String sender, String recipient, String raw, boolean encrypted) {
        public MimeMessage mime() throws MessagingException {
            return Mime.parse(raw.getBytes(ISO_8859_1));
        }
    }

    public SmtpSink() throws IOException {
        threads.execute(new FutureTask<>(() -> {
            while (true) {
                Socket client = server.accept();
                connections.incrementAndGet();
                clients.add(client);
                threads.execute(new FutureTask<>(() -> talk(client)));
            }
        }));
    }

    public int port() {
        return server.getLocalPort();
    }

    public void onSender(Answer answer) {
        onSender = answer;
    }

    public void onRecipient(Answer answer) {
        onRecipient = answer;
    }

    /** After the last line. The message is kept unless the answer refuses it. */
    public void onMessage(Answer answer) {
        onMessage = answer;
    }

    /** Either from the start, or by offering STARTTLS. */
    public void encrypt(SSLSocketFactory sockets, boolean fromTheStart) {
        tls = sockets;
        tlsFromTheStart = fromTheStart;
    }

    public List<Received> received() {
        return List.copyOf(received);
    }

    public List<String> recipients() {
        return received.stream().map(Received::recipient).toList();
    }

    /** How many were ever opened. */
    public int connections() {
        return connections.get();
    }

    public boolean hasClients() {
        return !clients.isEmpty();
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket client : clients) {
            client.close();
        }
        threads.shutdownNow();
    }

    private Object talk(Socket client) throws IOException, InterruptedException {
        try (client) {
            client.setTcpNoDelay(true);
            Socket line = tlsFromTheStart ? tls.createSocket(client, null, true) : client;
            say(line, "220 sink.example.com");
            converse(line);
            return client;
        } finally {
            clients.remove(client);
        }
    }

    private void converse(Socket client) throws IOException, InterruptedException {
        BufferedReader lines = new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1));
        String sender = "";
        String recipient = "";
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
            String address = line.substring(line.indexOf('<') + 1, Math.max(0, line.indexOf('>')));
            String answer = OK;
            switch (line.substring(0, 4)) {
                case "EHLO" -> answer = tls == null ? OK : "250-sink.example.com\r\n250 STARTTLS";
                case "STAR" -> {
                    say(client, "220 Go ahead");
                    converse(tls.createSocket(client, null, true));
                    return;
                }
                case "MAIL" -> {
                    sender = address;
                    answer = onSender.to(address);
                }
                case "RCPT" -> {
                    recipient = address;
                    answer = onRecipient.to(address);
                }
                case "DATA" -> {
                    say(client, "354 Go ahead");
                    answer = take(new Received(sender, recipient, message(lines), client instanceof SSLSocket));
                }
                case "QUIT" -> answer = HANG_UP;
                default -> {}
            }
            if (answer.equals(HANG_UP)) {
                return;
            }
            say(client, answer);
        }
    }

    private String take(Received message) throws InterruptedException {
        received.add(message);
        String answer = onMessage.to(message.recipient());
        if (answer.startsWith("4") || answer.startsWith("5")) {
            received.remove(message);
        }
        return answer;
    }

    private static String message(BufferedReader lines) throws IOException {
        StringBuilder message = new StringBuilder();
        for (String line = lines.readLine(); !".".equals(line); line = lines.readLine()) {
            if (line == null) {
                throw new EOFException();
            }
            message.append(line, line.startsWith(".") ? 1 : 0, line.length()).append("\r\n");
        }
        return message.toString();
    }

    private static void say(Socket client, String answer) throws IOException {
        client.getOutputStream().write((answer + "\r\n").getBytes(ISO_8859_1));
    }
}
