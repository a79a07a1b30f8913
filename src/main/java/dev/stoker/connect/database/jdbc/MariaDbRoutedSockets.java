package dev.stoker.connect.database.jdbc;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import org.mariadb.jdbc.Configuration;
import org.mariadb.jdbc.util.ConfigurableSocketFactory;

/** {@link RoutedSockets} for MariaDB's driver, which passes its properties in another way. */
public final class MariaDbRoutedSockets extends ConfigurableSocketFactory {
    private String route = "";

    @Override
    public void setConfiguration(Configuration configuration, String host) {
        route = configuration.nonMappedOptions().getProperty(RoutedSockets.ROUTE);
    }

    @Override
    public Socket createSocket() throws IOException {
        return new RoutedSockets(route).createSocket();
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
