package dev.stoker.campaigns.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.stoker.campaigns.audience.Tags;
import dev.stoker.campaigns.design.Look;
import dev.stoker.campaigns.render.GeneratedPhp;
import dev.stoker.campaigns.render.Layout;
import dev.stoker.campaigns.render.MailTemplate;
import dev.stoker.campaigns.render.UnrenderableException;
import dev.stoker.campaigns.store.CourierConfig;
import dev.stoker.campaigns.store.Generation;
import dev.stoker.campaigns.store.Generation.Feature;
import dev.stoker.campaigns.store.Limits;
import dev.stoker.core.SafeFiles;
import dev.stoker.core.StokerException;
import dev.stoker.core.text.TextFile;
import dev.stoker.project.change.PlannedChange;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files behind a campaign's view and layout, where Courier looks for them. */
public final class MailFiles {
    private static final String PLAIN_LAYOUT = "Myth\\Courier\\Views\\courier/layouts/plain";
    private static final String MARKDOWN_FOLDER = "courier/emails/";
    private static final String GENERATED_FOLDER = "courier/stoker/";

    private final CourierConfig config;
    private final Generation generation;

    /** Files to write, and the view and layout that then name them. */
    record Plan(
            List<PlannedChange> changes,
            String view,
            @Nullable String layout) {}

    public MailFiles(CourierConfig config, Generation generation) {
        this.config = config;
        this.generation = generation;
    }

    /** Throws {@link UnrenderableException} for a body that is PHP. The brand heads the stock layout. */
    public Design design(MailRef mail, String brand) {
        if (!mail.mailable().isEmpty()) {
            throw new UnrenderableException("The mail is the PHP class " + mail.mailable());
        }
        if (mail.view().isEmpty()) {
            throw new StokerException("The campaign has no mail yet.", "Design one.");
        }
        String file = mail.view().endsWith(".md")
                ? mail.view()
                : phpText(mail.view())
                        .flatMap(GeneratedPhp::sourceOf)
                        .orElseThrow(() -> new UnrenderableException("The mail is the PHP view " + mail.view()));
        String markdown = text(markdownPath(file))
                .orElseThrow(() -> new StokerException(
                        config.project().display(markdownPath(file)) + " is missing.",
                        "Restore the file, or fetch the project's newest commits."));
        Optional<Layout> layout = layout(mail.layout(), brand);
        return new Design(
                file,
                markdown,
                layout.orElse(new Layout.Styled(Look.stock(brand))),
                layout.isPresent() ? "" : layoutName(mail.layout()));
    }

    /** The mail exactly as it is sent, so a hand-written layout is refused too. */
    public MailTemplate template(MailRef mail, String brand) {
        Design design = design(mail, brand);
        if (!design.phpLayout().isEmpty()) {
            throw new UnrenderableException("The layout is the PHP view " + design.phpLayout());
        }
        return new MailTemplate(mail.subject(), design.markdown(), design.layout());
    }

    /** The PHP file of a view, if the project has it. */
    public Optional<Path> phpFile(String view) {
        String name = view.endsWith(".php") ? view : view + ".php";
        if (name.contains("..") || !name.matches("[^\\x00:*?\"<>|]+")) {
            return Optional.empty();
        }
        Path views = config.project().paths().app().resolve("Views");
        String relative = name.replace('\\', '/').replaceFirst("^/+", "");
        return Stream.of(views.resolve(relative), views.resolve("overrides").resolve(relative))
                .filter(Files::isRegularFile)
                .findFirst()
                .or(() -> config.namespacedView(name));
    }

    public boolean usesStockLayout(MailRef mail) {
        return isBundled(layoutName(mail.layout()), CourierConfig.STOCK_LAYOUT);
    }

    /** Whether the cron would send this mail as its Markdown now reads. */
    public boolean isCurrentForCron(MailRef mail, Design design) {
        if (mail.view().endsWith(".md")) {
            return courierReadsMarkdown() || !design.markdown().contains("<mail-");
        }
        return phpText(mail.view())
                .orElse("")
                .equals(GeneratedPhp.view(
                        design.file(), design.markdown(), design.layout().look()));
    }

    /** Markdown with components came with myth/postal. Without the package's source, the newest tables stand for it. */
    public boolean courierReadsMarkdown() {
        return config.installed()
                .flatMap(installed -> text(installed.folder().resolve("src/Services/TemplateService.php")))
                .map(source -> source.contains("Myth\\Postal"))
                .orElseGet(() -> generation.has(Feature.DRIP_LOCKS));
    }

    /** A Markdown file's name that nothing uses yet. */
    String freeName(String title) {
        String slug = Tags.slugOf(Limits.cut(title, 50)).orElse("mail");
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> number == 1 ? slug : slug + "-" + number)
                .filter(name -> !Files.exists(markdownPath(MARKDOWN_FOLDER + name + ".md")))
                .map(name -> MARKDOWN_FOLDER + name + ".md")
                .findFirst()
                .orElseThrow();
    }

    /** The look is null to leave the layout as it is. */
    Plan plan(MailRef before, String file, String markdown, @Nullable Look look) {
        List<PlannedChange> changes = new ArrayList<>();
        changes.add(change(markdownPath(file), markdown));
        String slug =
                Tags.slugOf(Limits.cut(file.replaceAll(".*/|\\.md$", ""), 60)).orElse("mail");
        String layout = before.layout();
        if (look != null) {
            boolean generated = layout != null
                    && layout.startsWith(GENERATED_FOLDER)
                    && phpText(layout).flatMap(GeneratedPhp::lookOf).isPresent();
            layout = generated ? requireNonNull(layout) : freeView(slug + "-layout");
            changes.add(change(generatedPath(layout), GeneratedPhp.layout(look)));
        }
        String view = file;
        if (!courierReadsMarkdown()) {
            boolean generated = before.view().startsWith(GENERATED_FOLDER)
                    && phpText(before.view()).flatMap(GeneratedPhp::sourceOf).equals(Optional.of(file));
            view = generated ? before.view() : freeView(slug);
            Look colours =
                    look != null ? look : layout(layout, "").map(Layout::look).orElse(Look.stock(""));
            changes.add(change(generatedPath(view), GeneratedPhp.view(file, markdown, colours)));
        }
        return new Plan(
                changes.stream()
                        .filter(change -> change.createsFile() || !change.isEmpty())
                        .toList(),
                view,
                layout);
    }

    private Optional<Layout> layout(@Nullable String stored, String brand) {
        String name = layoutName(stored);
        if (name.isEmpty()) {
            return Optional.of(new Layout.None());
        }
        if (isBundled(name, CourierConfig.STOCK_LAYOUT)) {
            return Optional.of(new Layout.Styled(Look.stock(brand)));
        }
        return isBundled(name, PLAIN_LAYOUT)
                ? Optional.of(new Layout.Plain())
                : phpText(name).flatMap(GeneratedPhp::lookOf).map(Layout.Styled::new);
    }

    private boolean isBundled(String name, String bundled) {
        boolean same = name.replace('\\', '/').replaceAll("^/|\\.php$", "").equals(bundled.replace('\\', '/'));
        return same
                && phpFile(name)
                        .filter(file -> file.startsWith(config.project().paths().app()))
                        .isEmpty();
    }

    private String layoutName(@Nullable String stored) {
        return stored == null ? config.defaultLayout() : stored;
    }

    private String freeView(String slug) {
        return IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> GENERATED_FOLDER + (number == 1 ? slug : slug + "-" + number))
                .filter(view -> !Files.exists(generatedPath(view)))
                .findFirst()
                .orElseThrow();
    }

    private Path generatedPath(String view) {
        return config.project().paths().app().resolve("Views/" + view + ".php");
    }

    private Path markdownPath(String file) {
        Path folder = config.markdownFolder();
        Path path = file.matches("[^\\x00:*?\"<>|]+")
                ? folder.resolve(file.replaceFirst("^[/\\\\]+", "")).normalize()
                : folder;
        if (!path.startsWith(folder) || path.equals(folder)) {
            throw new StokerException(
                    "The view \"" + file + "\" is not a file inside "
                            + config.project().display(folder) + ".",
                    "Correct the campaign's view.");
        }
        return path;
    }

    private PlannedChange change(Path path, String text) {
        byte[] before = SafeFiles.read(path).orElse(null);
        return new PlannedChange(
                path,
                config.project().display(path),
                before,
                before == null ? text.getBytes(UTF_8) : TextFile.decode(before).withText(text));
    }

    private Optional<String> phpText(String view) {
        return phpFile(view).flatMap(MailFiles::text);
    }

    private static Optional<String> text(Path file) {
        return SafeFiles.read(file).map(bytes -> TextFile.decode(bytes).text());
    }
}
