package dev.stoker.patch.run.journal;

import dev.stoker.patch.git.ProjectRepository;
import dev.stoker.patch.git.Refs;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.eclipse.jgit.lib.CheckoutEntry;
import org.eclipse.jgit.lib.Constants;
import org.eclipse.jgit.lib.ReflogEntry;
import org.eclipse.jgit.lib.ReflogReader;
import org.jspecify.annotations.Nullable;

/** The branches of tatter/patches, and the ref that keeps what would otherwise be lost. */
public final class PatchBranches {
    public static final String SCRATCH = "refs/heads/tatter/scratch";
    public static final String PATCHES = "refs/heads/tatter/patches";
    public static final String RESCUED = "refs/stoker/rescued";

    private PatchBranches() {}

    /**
     * The branch that the user works on: the current one, or, when an aborted patch left them on tatter/patches,
     * another at the same commit. Null if there is none.
     */
    public static @Nullable String userBranch(ProjectRepository repository, @Nullable String remembered)
            throws IOException {
        Refs refs = repository.refs();
        String current = refs.currentBranch();
        if (current == null || !isOurs(current)) {
            return current;
        }
        List<String> candidates = refs.branchesAt(refs.head()).stream()
                .filter(name -> !isOurs(name))
                .toList();
        for (String preferred : Arrays.asList(remembered, previousBranch(repository))) {
            if (preferred != null && candidates.contains(preferred)) {
                return preferred;
            }
        }
        return candidates.isEmpty() ? null : candidates.get(0);
    }

    public static boolean isOurs(String branch) {
        return branch.equals(SCRATCH) || branch.equals(PATCHES);
    }

    private static @Nullable String previousBranch(ProjectRepository repository) throws IOException {
        ReflogReader log = repository.git().getRefDatabase().getReflogReader(Constants.HEAD);
        for (ReflogEntry entry : log == null ? List.<ReflogEntry>of() : log.getReverseEntries(20)) {
            CheckoutEntry checkout = entry.parseCheckout();
            if (checkout != null && !isOurs(Constants.R_HEADS + checkout.getFromBranch())) {
                return Constants.R_HEADS + checkout.getFromBranch();
            }
        }
        return null;
    }
}
