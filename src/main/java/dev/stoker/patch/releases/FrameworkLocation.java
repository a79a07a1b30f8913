package dev.stoker.patch.releases;

import dev.stoker.core.StokerException;
import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.project.Project;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import org.eclipse.jgit.transport.URIish;

/** Where the framework's releases come from: a git URL, or a repository on this machine. */
public record FrameworkLocation(String address) {
    public static final FrameworkLocation RELEASES = new FrameworkLocation("https://github.com/codeigniter4/framework");

    /** The repository of the package {@code codeigniter4/codeigniter4}, which alone has the develop branch. */
    public static final FrameworkLocation DEVELOPMENT =
            new FrameworkLocation("https://github.com/codeigniter4/CodeIgniter4");

    /** A scheme, or the {@code host:path} form of SSH; one letter before the colon is a Windows drive. */
    private static final Pattern REMOTE = Pattern.compile("[^/\\\\:]{2,}:.*");

    /** A relative folder is taken from {@code base}. */
    public static FrameworkLocation of(String address, Path base) {
        FrameworkLocation given = new FrameworkLocation(address.strip());
        return given.isRemote()
                ? given
                : new FrameworkLocation(
                        base.resolve(given.address).toAbsolutePath().normalize().toString());
    }

    /** The project's {@code stoker.framework} git setting, or else the repository of its framework package. */
    public static FrameworkLocation usualFor(Project project) {
        Optional<String> configured = ProjectRepository.exists(project.root())
                ? ProjectRepository.use(
                        project.root(),
                        "read git's settings",
                        repository -> Optional.ofNullable(
                                repository.git().getConfig().getString("stoker", null, "framework")))
                : Optional.empty();
        if (configured.isPresent()) {
            return of(configured.get(), project.root());
        }
        return project.framework()
                        .filter(found -> found.packageName().equals("codeigniter4/codeigniter4"))
                        .isPresent()
                ? DEVELOPMENT
                : RELEASES;
    }

    public boolean isRemote() {
        return REMOTE.matcher(address).matches();
    }

    URIish uri() {
        try {
            return new URIish(address);
        } catch (URISyntaxException malformed) {
            throw new StokerException(
                    this + " is not a git URL.", "Give a URL such as " + RELEASES + ", or a repository's folder.");
        }
    }

    /** Without a password or token, so that it is fit for messages and settings. */
    @Override
    public String toString() {
        return withoutSecrets(address);
    }

    static String withoutSecrets(String text) {
        return text.replaceAll("(?i)(https?://)[^/\\s]*@", "$1").replaceAll("(://[^/:@\\s]*):[^/\\s]*@", "$1@");
    }
}
