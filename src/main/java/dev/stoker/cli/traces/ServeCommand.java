package dev.stoker.cli.traces;

import dev.stoker.cli.ExitStatus;
import dev.stoker.cli.Terminal;
import dev.stoker.connect.http.ServerSettings;
import dev.stoker.connect.http.TlsIdentity;
import dev.stoker.core.Json;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.traces.Traces;
import dev.stoker.traces.receive.Receiver;
import dev.stoker.traces.receive.ReceiverOptions;
import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description =
                "Receive traces from the recorder, XHGui's client, OpenTelemetry and Perfbase, until interrupted.")
final class ServeCommand extends StoreCommand {
    @Option(names = "--host", paramLabel = "ADDRESS", description = "Default: 127.0.0.1, for this machine alone.")
    private String host = ReceiverOptions.USUAL.host();

    @Option(names = "--port", paramLabel = "N", description = "Default: 4318. 0 takes any free port.")
    private int port = ReceiverOptions.USUAL.port();

    @Option(names = "--max-megabytes", paramLabel = "N", description = "The largest upload. Default: 16.")
    private int maxMegabytes = ReceiverOptions.USUAL.maxMegabytes();

    @Option(names = "--tls", description = "Serve https with a self-signed certificate. Perfbase's SDK needs https.")
    private boolean tls;

    @Option(names = "--certificate", paramLabel = "PEM", description = "Serve https with this certificate.")
    private @Nullable Path certificate;

    @Option(names = "--key", paramLabel = "PEM", description = "The certificate's private key.")
    private @Nullable Path key;

    ServeCommand(Terminal terminal, StokerHome home) {
        super(terminal, home);
    }

    @Override
    int run(Traces traces) {
        TlsIdentity identity = identity(traces);
        ServerSettings settings = new ReceiverOptions(host, port, tls, maxMegabytes).toServerSettings(identity);
        try (Receiver receiver = traces.receive(settings, news -> terminal.err().println(TextTable.printable(news)))) {
            Runtime.getRuntime().addShutdownHook(new Thread(receiver::close));
            String address = receiver.uri().toString();
            terminal.out().println(json ? Json.write(Map.of("address", address)) : "Receiving traces at " + address);
            terminal.out().flush();
            terminal.err()
                    .println("Clients need the token in "
                            + traces.receiverFiles().tokenFile() + ".");
            if (identity != null) {
                terminal.err().println("Clients must trust " + identity.certificateFile() + ".");
            }
            receiver.awaitClose();
        }
        return ExitStatus.DONE;
    }

    private @Nullable TlsIdentity identity(Traces traces) {
        if (certificate != null && key != null) {
            return TlsIdentity.read(certificate, key);
        } else if (certificate != null || key != null) {
            throw new StokerException(
                    "--certificate and --key go together.", "Give both, or --tls for a self-signed certificate.");
        }
        return tls ? traces.receiverFiles().identity(host) : null;
    }
}
