package dev.stoker.cli.campaigns;

import dev.stoker.campaigns.Campaigns;
import dev.stoker.campaigns.tracking.TrackingServer;
import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.Terminal;
import dev.stoker.connect.Session;
import dev.stoker.connect.http.ServerSettings;
import dev.stoker.connect.http.TlsIdentity;
import dev.stoker.core.StokerHome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "serve",
        sortOptions = false,
        description = "Answer the open, click, unsubscribe and capture routes, for a site without Courier's.")
final class ServeCommand extends Verb {
    @Option(names = "--port", description = "Default: 8025.")
    private int port = 8025;

    @Option(names = "--host", description = "The address to listen on. Default: 127.0.0.1.")
    private String host = ServerSettings.LOOPBACK;

    @Option(names = "--behind-proxy", description = "Take the client's address from X-Forwarded-For.")
    private boolean behindProxy;

    @Option(
            names = "--rate",
            paramLabel = "N",
            description = "Requests a minute for each client and route; 0 for no limit. Default: 600.")
    private int perMinute = 600;

    @Option(
            names = "--tls",
            arity = "2",
            paramLabel = "CERT KEY",
            hideParamSyntax = true,
            description = "Serve HTTPS with these PEM files.")
    private List<Path> tls = new ArrayList<>();

    ServeCommand(Terminal terminal, StokerHome home) {
        super(terminal, home);
    }

    @Override
    int run(Session session) {
        Campaigns campaigns = new Campaigns(session, home);
        ServerSettings plain = ServerSettings.loopback(port).withHost(host).withRequestsPerMinute(perMinute);
        ServerSettings settings = tls.isEmpty() ? plain : plain.withTls(TlsIdentity.read(tls.get(0), tls.get(1)));
        new TrackingServer(campaigns.store(), campaigns.config(), settings, behindProxy).serve(server -> {
            print(
                    Map.of("url", server.uri() + "/courier"),
                    "Listening on " + server.uri() + "/courier. Mails link to "
                            + campaigns.urls().base() + ".");
            server.awaitClose();
        });
        return ExitStatus.DONE;
    }
}
