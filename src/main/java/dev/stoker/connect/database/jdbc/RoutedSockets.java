package dev.stoker.connect.database.jdbc;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import javax.net.SocketFactory;
import org.newsclub.net.unix.AFUNIXSocket;
import org.newsclub.net.unix.AFUNIXSocketAddress;

/**
 * Hands a JDBC driver sockets that are already connected, to a tunnel's loopback port or to a Unix socket. The driver
 * keeps the real host name, and verifies the certificate against that. Public because the drivers create it by name.
 */
public class RoutedSockets extends SocketFactory {
    /** The driver property that holds the route: a port number or a socket's path. */
    static final String ROUTE = "socketFactoryArg";

    private final String route;

    public RoutedSockets(String route) {
        this.route = route;
    }

    @Override
    public Socket createSocket() throws IOException {
        if (route.contains("/")) {
            return AFUNIXSocket.connectTo(AFUNIXSocketAddress.of(new File(route)));
        }
        Socket socket = new Socket();
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(route)));
        return socket;
    }

    @Override
    public Socket createSocket(String host, int port) throws IOException {
        return createSocket();
    }

    @Override
    public Socket createSocket(String host, int port, InetAddress localHost, int localPort) throws IOException {
        return createSocket();
    }

    @Override
    public Socket createSocket(InetAddress host, int port) throws IOException {
        return createSocket();
    }

    @Override
    public Socket createSocket(InetAddress host, int port, InetAddress localHost, int localPort) throws IOException {
        return createSocket();
    }
}
