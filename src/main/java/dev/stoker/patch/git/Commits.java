package dev.stoker.patch.git;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.eclipse.jgit.lib.CommitBuilder;
import org.eclipse.jgit.lib.ObjectId;
import org.eclipse.jgit.lib.ObjectInserter;
import org.eclipse.jgit.lib.ObjectReader;
import org.eclipse.jgit.lib.PersonIdent;
import org.eclipse.jgit.lib.Repository;
import org.eclipse.jgit.lib.UserConfig;
import org.eclipse.jgit.revwalk.RevCommit;
import org.eclipse.jgit.revwalk.RevWalk;
import org.jspecify.annotations.Nullable;

/** Reads and writes commits, given and returned as ids. */
public final class Commits {
    private final Repository git;
    private final ObjectReader reader;

    Commits(Repository git, ObjectReader reader) {
        this.git = git;
        this.reader = reader;
    }

    /** Who the user is to git; a name or address given for this run comes first. */
    public PersonIdent identity(@Nullable String name, @Nullable String email) {
        UserConfig user = git.getConfig().get(UserConfig.KEY);
        return new PersonIdent(
                name == null ? user.getAuthorName() : name, email == null ? user.getAuthorEmail() : email);
    }

    public RevCommit read(String commit) throws IOException {
        try (RevWalk walk = new RevWalk(reader)) {
            return walk.parseCommit(ObjectId.fromString(commit));
        }
    }

    public boolean contains(String descendant, String commit) throws IOException {
        return isAncestor(reader, commit, descendant);
    }

    /** A commit counts as its own ancestor. */
    public static boolean isAncestor(ObjectReader reader, String commit, String descendant) throws IOException {
        try (RevWalk walk = new RevWalk(reader)) {
            return walk.isMergedInto(
                    walk.parseCommit(ObjectId.fromString(commit)), walk.parseCommit(ObjectId.fromString(descendant)));
        }
    }

    /** Up to {@code limit} commits that {@code tip} has and {@code other} lacks, newest first. */
    public List<RevCommit> only(String tip, @Nullable String other, int limit) throws IOException {
        List<RevCommit> found = new ArrayList<>();
        try (RevWalk walk = new RevWalk(reader)) {
            walk.markStart(walk.parseCommit(ObjectId.fromString(tip)));
            if (other != null) {
                walk.markUninteresting(walk.parseCommit(ObjectId.fromString(other)));
            }
            for (RevCommit commit = walk.next(); commit != null && found.size() < limit; commit = walk.next()) {
                found.add(commit);
            }
        }
        return found;
    }

    public static String write(
            ObjectInserter inserter, ObjectId tree, String message, PersonIdent author, String... parents)
            throws IOException {
        CommitBuilder commit = new CommitBuilder();
        commit.setTreeId(tree);
        commit.setMessage(message);
        commit.setAuthor(author);
        commit.setCommitter(author);
        for (String parent : parents) {
            commit.addParentId(ObjectId.fromString(parent));
        }
        return inserter.insert(commit).name();
    }
}
