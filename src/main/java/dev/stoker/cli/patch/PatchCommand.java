package dev.stoker.cli.patch;

import dev.stoker.cli.ProjectOption;
import dev.stoker.cli.Terminal;
import dev.stoker.connect.Connections;
import dev.stoker.connect.gate.WriteGate;
import dev.stoker.connect.secrets.Keychain;
import dev.stoker.core.StokerException;
import dev.stoker.core.StokerHome;
import dev.stoker.patch.plan.PatchRequest;
import dev.stoker.patch.releases.FrameworkLocation;
import dev.stoker.patch.run.Author;
import dev.stoker.project.Project;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of {@code stoker patch}, and which action they ask for. */
@Command(
        name = "patch",
        sortOptions = false,
        abbreviateSynopsis = true,
        description =
                "Upgrade to another CodeIgniter release on the branch tatter/patches: merge its files, and fix your code.")
public final class PatchCommand implements Callable<Integer> {
    private final Terminal terminal;
    private final StokerHome home;

    @Option(
            names = {"-c", "--from"},
            paramLabel = "FROM",
            description = "The release that the files come from. Default: worked out from the files.")
    private @Nullable String from;

    @Option(
            names = {"-v", "--to"},
            paramLabel = "TO",
            description = "The version, branch or commit to upgrade to. Default: the newest stable release.")
    private @Nullable String to;

    @Option(
            names = {"-e", "--email"},
            paramLabel = "EMAIL",
            description = "The author's address, for this run only.")
    private @Nullable String email;

    @Option(
            names = {"-n", "--name"},
            paramLabel = "NAME",
            description = "The author's name, for this run only.")
    private @Nullable String name;

    @Option(
            names = "--framework",
            paramLabel = "URL_OR_DIR",
            description = "A git repository of the framework. Default: CodeIgniter's on GitHub.")
    private @Nullable String framework;

    @Option(names = "--downgrade", description = "Allow TO to be older than FROM.")
    private boolean downgrade;

    @Option(names = "--files-only", description = "Stop at the merge, and leave your own code as it is.")
    private boolean filesOnly;

    @Option(names = "--strict", description = "Exit with 1 while something needs attention.")
    private boolean strict;

    @Option(
            names = "--verify",
            description = "Run the application before and after the upgrade with your PHP, and compare.")
    private boolean verify;

    @Option(
            names = "--address",
            paramLabel = "ADDRESS",
            description = "With --verify: also request this, such as /login or \"POST /login a=1\".")
    private List<String> addresses = new ArrayList<>();

    @Option(names = "--dry-run", description = "Show the plan and change nothing.")
    private boolean dryRun;

    @Option(names = "--diff", description = "With --dry-run or --status: show each file's diff too.")
    private boolean diff;

    @Option(names = "--status", description = "Show the upgrade in progress, and its checklist.")
    private boolean status;

    @Option(names = "--ours", paramLabel = "FILE", description = "Settle a conflict with your whole file.")
    private List<String> ours = new ArrayList<>();

    @Option(names = "--theirs", paramLabel = "FILE", description = "Settle a conflict with CodeIgniter's whole file.")
    private List<String> theirs = new ArrayList<>();

    @Option(names = "--check", description = "Run php -l on the upgraded files.")
    private boolean check;

    @Option(names = "--continue", description = "Commit once the conflicts are settled, or resume an interrupted run.")
    private boolean proceed;

    @Option(names = "--fix", description = "Fix your own code after --files-only, or where there is nothing to merge.")
    private boolean fix;

    @Option(
            names = {"--undo", "--use-new"},
            paramLabel = "NAME",
            description = "Take a fix back, or give a setting its new default.")
    private List<String> switchOff = new ArrayList<>();

    @Option(
            names = {"--redo", "--keep-old"},
            paramLabel = "NAME",
            description = "Make a fix again, or give a setting its old value.")
    private List<String> switchOn = new ArrayList<>();

    @Option(names = "--done", paramLabel = "ID", description = "Tick off something that needed attention.")
    private List<String> done = new ArrayList<>();

    @Option(names = "--fix-env", description = "Add the new names of moved settings to .env.")
    private boolean fixEnv;

    @Option(names = "--markdown", description = "Print the upgrade's checklist for a pull request.")
    private boolean markdown;

    @Option(names = "--replace-system", description = "For a manual install: replace system/, in a commit of its own.")
    private boolean replaceSystem;

    @Option(names = "--merge", description = "Merge the committed upgrade into your branch.")
    private boolean merge;

    @Option(names = "--abort", description = "Drop the upgrade and return to your branch.")
    private boolean abort;

    @Option(
            names = "--yes",
            description =
                    "Do not ask before dropping a commit or edits to system/. On production this also unlocks writing.")
    private boolean yes;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Mixin
    private ProjectOption project = new ProjectOption();

    public PatchCommand(Terminal terminal, StokerHome home) {
        this.terminal = terminal;
        this.home = home;
    }

    @Override
    public Integer call() {
        boolean choose = !ours.isEmpty() || !theirs.isEmpty();
        boolean decide = fix || fixEnv || !switchOff.isEmpty() || !switchOn.isEmpty() || !done.isEmpty();
        requireAtMostOne(dryRun, status, choose, check, proceed, decide, markdown, replaceSystem, merge, abort);
        requireSense(dryRun || choose || check || markdown || merge || abort);
        Author author = new Author(name, email);
        Project opened = project.open();
        WriteGate gate = new Connections(opened, home, Keychain.NONE).checkoutGate();
        if (yes) {
            gate.unlock();
        }
        PatchReport report = new PatchReport(terminal, json);
        ChecklistActions checklist = new ChecklistActions(
                terminal, home, opened, report, new ChecklistActions.Options(filesOnly, strict, verify, addresses));
        PatchActions actions = new PatchActions(terminal, home, opened, report, checklist, yes);
        checklist.askForConsent();
        if (markdown) {
            return checklist.markdown();
        }
        if (decide && (!fix || actions.isInProgress())) {
            return gate.write("Changing the upgrade's checklist", () -> {
                checklist.decide(fix, switchOff, switchOn, done, fixEnv);
                return actions.status(false);
            });
        }
        if (status || (verify && !proceed && !replaceSystem && actions.isCommitted())) {
            return actions.status(diff);
        }
        if (choose) {
            return gate.write("Settling conflicts of the upgrade", () -> actions.choose(ours, theirs));
        }
        if (check) {
            return actions.check();
        }
        if (proceed) {
            return gate.write("Continuing the upgrade", () -> actions.proceed(author));
        }
        if (replaceSystem) {
            return gate.write("Replacing system/", actions::replaceSystem);
        }
        if (merge) {
            return gate.write("Merging the upgrade", actions::merge);
        }
        if (abort) {
            return gate.write("Aborting the upgrade", actions::abort);
        }
        PatchRequest request = new PatchRequest(
                from, to, framework == null ? null : FrameworkLocation.of(framework, Path.of("")), downgrade);
        return dryRun
                ? actions.dryRun(request, diff)
                : gate.write("Starting the upgrade", () -> actions.start(request, author, fix));
    }

    private void requireSense(boolean nothingToVerify) {
        if (verify ? nothingToVerify : !addresses.isEmpty()) {
            throw new StokerException(
                    verify ? "--verify needs a committed upgrade." : "--address is for --verify.",
                    "Run stoker patch --verify, alone or with --continue or --status.");
        }
        if (filesOnly && fix) {
            throw new StokerException("--files-only and --fix ask for opposite things.", "Give one of them.");
        }
    }

    private void requireAtMostOne(boolean... actions) {
        int given = 0;
        for (boolean action : actions) {
            given += action ? 1 : 0;
        }
        if (given > 1) {
            throw new StokerException(
                    "Only one of --dry-run, --status, --ours or --theirs, --check, --continue, the options that change the checklist, --markdown, --replace-system, --merge and --abort can be given.",
                    "Run them one after the other.");
        }
        if (diff && !dryRun && !status) {
            throw new StokerException("--diff only shows changes.", "Give it with --dry-run or --status.");
        }
    }
}
