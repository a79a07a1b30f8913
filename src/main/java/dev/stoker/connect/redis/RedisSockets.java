package dev.stoker.connect.redis;

import dev.stoker.connect.redis.RedisAddress.Node;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateFactory;
import java.util.function.Function;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.TrustManagerFactory;
import org.newsclub.net.unix.AFUNIXSocket;
import org.newsclub.net.unix.AFUNIXSocketAddress;
import redis.clients.jedis.exceptions.JedisConnectionException;

/** Opens sockets to nodes. A certificate is checked against the node's own name, even at the end of a tunnel. */
final class RedisSockets {
    private static final int CONNECT_MILLIS = 5_000;
    static final int ANSWER_MILLIS = 20_000;

    private final RedisAddress address;
    private final Function<Node, InetSocketAddress> route;

    RedisSockets(RedisAddress address, Function<Node, InetSocketAddress> route) {
        this.address = address;
        this.route = route;
    }

    Socket open(Node node) {
        if (node.isSocket()) {
            return local(node);
        }
        InetSocketAddress reached = route.apply(node);
        Socket socket = new Socket();
        try {
            socket.setTcpNoDelay(true);
            socket.setKeepAlive(true);
            socket.connect(reached, CONNECT_MILLIS);
            socket.setSoTimeout(ANSWER_MILLIS);
            return address.tls() ? secured(socket, node) : socket;
        } catch (IOException | GeneralSecurityException failure) {
            try {
                socket.close();
            } catch (IOException closing) {
                failure.addSuppressed(closing);
            }
            throw new JedisConnectionException(failure);
        }
    }

    private static Socket local(Node node) {
        try {
            Socket socket = AFUNIXSocket.connectTo(AFUNIXSocketAddress.of(Path.of(node.host())));
            socket.setSoTimeout(ANSWER_MILLIS);
            return socket;
        } catch (IOException failure) {
            throw new JedisConnectionException(failure);
        }
    }

    private Socket secured(Socket plain, Node node) throws IOException, GeneralSecurityException {
        SSLSocket socket = (SSLSocket) trust().getSocketFactory().createSocket(plain, node.host(), node.port(), true);
        SSLParameters parameters = socket.getSSLParameters();
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        socket.setSSLParameters(parameters);
        socket.startHandshake();
        return socket;
    }

    private SSLContext trust() throws IOException, GeneralSecurityException {
        if (address.caFile().isEmpty()) {
            return SSLContext.getDefault();
        }
        KeyStore authorities = KeyStore.getInstance(KeyStore.getDefaultType());
        authorities.load(null, null);
        try (InputStream pem = Files.newInputStream(Path.of(address.caFile()))) {
            for (Certificate authority : CertificateFactory.getInstance("X.509").generateCertificates(pem)) {
                authorities.setCertificateEntry("authority" + authorities.size(), authority);
            }
        } catch (IOException unreadable) {
            throw new GeneralSecurityException(address.caFile() + " cannot be read");
        }
        TrustManagerFactory managers = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
        managers.init(authorities);
        SSLContext context = SSLContext.getInstance("TLS");
        context.init(null, managers.getTrustManagers(), null);
        return context;
    }
}
