package dev.stoker.connect.http;

import dev.stoker.core.StokerException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Objects;
import java.util.function.Function;
import org.eclipse.jetty.server.AbstractConnectionFactory;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.SecureRequestCustomizer;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.ssl.SslContextFactory;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** An embedded HTTP server. Its handler may block, and is called on several threads at once. */
public final class WebServer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(WebServer.class);
    private static final int MAX_THREADS = 24;
    private static final long MILLIS_TO_FINISH_REQUESTS = 5_000;

    private final Server jetty;
    private final URI uri;

    private WebServer(Server jetty, URI uri) {
        this.jetty = jetty;
        this.uri = uri;
    }

    public static WebServer start(ServerSettings settings, Function<WebRequest, WebResponse> handler) {
        QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, 2);
        threads.setName("stoker-http");
        threads.setDaemon(true);
        Server jetty = new Server(threads);
        ServerConnector connector = connector(jetty, settings);
        jetty.addConnector(connector);
        jetty.setHandler(new GracefulHandler(new Dispatch(settings, handler)));
        jetty.setStopTimeout(MILLIS_TO_FINISH_REQUESTS);
        try {
            jetty.start();
            String scheme = settings.tls() == null ? "http" : "https";
            return new WebServer(
                    jetty, new URI(scheme, null, settings.host(), connector.getLocalPort(), null, null, null));
        } catch (Exception failure) {
            stop(jetty);
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            throw new StokerException(
                    "Could not listen on " + settings.host() + ":" + settings.port() + ": "
                            + Objects.requireNonNullElse(cause.getMessage(), "no such address") + ".",
                    "Choose another port or address, or stop the program that uses this one.",
                    failure);
        }
    }

    /** With the port that was really taken, and no path. */
    public URI uri() {
        return uri;
    }

    /** Returns when the server has been closed, or this thread is interrupted. */
    public void awaitClose() {
        try {
            jetty.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Lets the requests under way finish first. */
    @Override
    public void close() {
        stop(jetty);
    }

    private static void stop(Server jetty) {
        try {
            jetty.stop();
        } catch (Exception failure) {
            LOG.warn("The server did not stop cleanly", failure);
        }
    }

    private static ServerConnector connector(Server jetty, ServerSettings settings) {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        SslContextFactory.Server tls = null;
        if (settings.tls() != null) {
            tls = new SslContextFactory.Server();
            tls.setSslContext(settings.tls().context());
            // The client checks the name; there is only one certificate to choose from.
            http.addCustomizer(new SecureRequestCustomizer(false));
        }
        ServerConnector connector = new ServerConnector(
                jetty, 1, 1, AbstractConnectionFactory.getFactories(tls, new HttpConnectionFactory(http)));
        connector.setHost(settings.host());
        connector.setPort(settings.port());
        connector.setShutdownIdleTimeout(50);
        return connector;
    }

    private static final class Dispatch extends Handler.Abstract {
        private final ServerSettings settings;
        private final Function<WebRequest, WebResponse> handler;
        private final RateLimit rate;

        Dispatch(ServerSettings settings, Function<WebRequest, WebResponse> handler) {
            this.settings = settings;
            this.handler = handler;
            this.rate = new RateLimit(settings.requestsPerMinute(), Duration.ofMinutes(1));
        }

        @Override
        public boolean handle(Request request, Response response, Callback callback) {
            WebResponse answer = answer(new WebRequest(request, settings.maxBodyBytes()));
            response.setStatus(answer.status());
            response.getHeaders().put("X-Content-Type-Options", "nosniff");
            answer.headers().forEach(response.getHeaders()::put);
            // Jetty drops a connection whose body was left unread. A client that is not told would lose its next
            // request.
            if (request.getLength() > 0 || request.getHeaders().contains("Transfer-Encoding")) {
                response.getHeaders().put("Connection", "close");
            }
            response.write(true, ByteBuffer.wrap(answer.body()), callback);
            return true;
        }

        private WebResponse answer(WebRequest request) {
            if (settings.requestsPerMinute() > 0 && !rate.allows(request.clientAddress())) {
                return WebResponse.text(429, "Too many requests. Try again in a minute.")
                        .withHeader("Retry-After", "60");
            }
            try {
                return handler.apply(request);
            } catch (RefusedRequestException refused) {
                return refused.response();
            } catch (RuntimeException failure) {
                // Neither path nor query is logged: they carry tokens.
                LOG.error("A {} request failed", request.method(), failure);
                return WebResponse.text(500, "The request could not be served.");
            }
        }
    }
}
