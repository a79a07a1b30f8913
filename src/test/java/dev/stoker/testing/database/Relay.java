package dev.stoker.testing.database;

import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.FutureTask;

/** Stands between Stoker and a test server on loopback, so that a test can cut the line and mend it. */
public final class Relay implements AutoCloseable {
    private final int target;
    private final List<Closeable> open = new CopyOnWriteArrayList<>();
    private int port;

    public Relay(int target) throws IOException {
        this.target = target;
        mend();
    }

    /** A loopback port that was free a moment ago. */
    public static int closedPort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    public int port() {
        return port;
    }

    public void mend() throws IOException {
        ServerSocket server = new ServerSocket();
        server.setReuseAddress(true);
        server.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        port = server.getLocalPort();
        open.add(server);
        inBackground(() -> {
            while (true) {
                Socket client = server.accept();
                Socket upstream = new Socket(InetAddress.getLoopbackAddress(), target);
                open.addAll(List.of(client, upstream));
                inBackground(() -> copy(client, upstream));
                inBackground(() -> copy(upstream, client));
            }
        });
    }

    public void cut() throws IOException {
        for (Closeable socket : open) {
            socket.close();
        }
    }

    @Override
    public void close() throws IOException {
        cut();
    }

    private static Object copy(Socket from, Socket to) throws IOException {
        try (from;
                to) {
            return from.getInputStream().transferTo(to.getOutputStream());
        }
    }

    private static void inBackground(Callable<Object> untilClosed) {
        Thread thread = new Thread(new FutureTask<>(untilClosed));
        thread.setDaemon(true);
        thread.start();
    }
}
