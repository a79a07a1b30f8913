package dev.stoker.demo;

import dev.stoker.core.Progress;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.demo.campaigns.CampaignsDemo;
import dev.stoker.demo.data.ShopDemo;
import dev.stoker.demo.events.EventsDemo;
import dev.stoker.demo.permissions.PermissionsDemo;
import dev.stoker.demo.queues.QueuesDemo;
import dev.stoker.demo.traces.TracesDemo;
import dev.stoker.project.Project;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.eclipse.jgit.util.FileUtils;

/** Builds Ember &amp; Oak, a small shop on a made-up framework, without a network, PHP or any server. */
public final class Demo {
    public static final String INSTALLED_RELEASE = "4.20.0";
    public static final String NEWEST_RELEASE = "4.21.0";

    private static final String DATABASE = "writable/shop.sqlite";

    /** In the order that their data is added. */
    private static final List<DemoPart> PARTS = List.of(
            // Each feature adds its part here.
            new PermissionsDemo(),
            new TracesDemo(),
            new ShopDemo(),
            new CampaignsDemo(),
            new QueuesDemo(),
            new EventsDemo());

    private Demo() {}

    /** The folder must be new or empty. After a failure or a cancel it is as it was. */
    public static Project create(Path folder, StokerHome home, Progress progress) {
        return create(folder, home, PARTS, progress);
    }

    /** With only some of the features, which is quicker. */
    public static Project create(Path folder, StokerHome home, List<DemoPart> parts, Progress progress) {
        Path root = folder.toAbsolutePath().normalize();
        boolean existed = Files.exists(root);
        try {
            requireEmpty(root);
            try {
                return build(Files.createDirectories(root), home, parts, progress);
            } catch (IOException | RuntimeException failure) {
                FileUtils.delete(root.toFile(), FileUtils.RECURSIVE | FileUtils.IGNORE_ERRORS);
                if (existed) {
                    Files.createDirectories(root);
                }
                throw failure;
            }
        } catch (IOException failure) {
            throw StokerException.couldNot("create the demo in " + root, failure);
        }
    }

    private static void requireEmpty(Path root) throws IOException {
        if (!Files.exists(root)) {
            return;
        }
        if (Files.isDirectory(root)) {
            try (Stream<Path> entries = Files.list(root)) {
                if (entries.findAny().isEmpty()) {
                    return;
                }
            }
        }
        throw new StokerException(root + " is not an empty folder.", "Name a new or empty folder for the demo.");
    }

    private static Project build(Path root, StokerHome home, List<DemoPart> parts, Progress progress)
            throws IOException {
        progress.update("Writing the shop", 0, parts.size() + 1L);
        DemoFiles files = new DemoFiles().bundle(Demo.class, "framework-old.txt");
        SortedMap<String, String> oldRelease = files.all();
        SortedMap<String, String> newRelease = new DemoFiles()
                .bundle(Demo.class, "framework-old.txt")
                .bundle(Demo.class, "framework-new.txt")
                .all();
        oldRelease.forEach((path, text) -> {
            if (path.startsWith("system/")) {
                files.remove(path).put("vendor/codeigniter4/framework/" + path, text);
            }
        });
        DemoHistory history = new DemoHistory(root);
        files.bundle(Demo.class, "start.txt").requires("codeigniter4/framework", INSTALLED_RELEASE, "CodeIgniter");
        history.commit("Start from the framework's skeleton", files.all());
        files.bundle(Demo.class, "shop.txt").remove("app/Views/welcome.php");
        history.commit("Open the shop", files.all());
        parts.forEach(part -> part.files(files));
        history.commit("Add accounts, mail, queues and events", files.all());
        history.write(Map.of(INSTALLED_RELEASE, oldRelease, NEWEST_RELEASE, newRelease));
        SafeFiles.write(root.resolve(DATABASE), new byte[0]);

        Project project = Project.open(root);
        for (int i = 0; i < parts.size(); i++) {
            progress.stopIfCancelled();
            progress.update(parts.get(i).step(), i + 1L, parts.size() + 1L);
            parts.get(i).data(project, home);
        }
        return project;
    }
}
