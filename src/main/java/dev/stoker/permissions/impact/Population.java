package dev.stoker.permissions.impact;

import dev.stoker.permissions.rules.Link;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The links of every user who is not deleted, held compactly. Users are numbered from 0 in the order of their ids. */
public final class Population {
    private final long[] ids;
    private final BitSet blocked = new BitSet();
    private final Node[] nodes;
    private int lists;
    private int latest;

    /** The ids must ascend. */
    public Population(long[] ids) {
        this.ids = ids;
        this.nodes = new Node[ids.length];
        Arrays.fill(nodes, new Node(List.of()));
    }

    /** A row for an unknown or deleted user is ignored. */
    public void add(long id, Link link) {
        // Rows mostly come in the order of their users.
        int next = latest < ids.length && ids[latest] == id ? latest : latest + 1;
        int user = next < ids.length && ids[next] == id ? next : indexOf(id);
        if (user >= 0) {
            latest = user;
            nodes[user] = nodes[user].and(link);
        }
    }

    /** Marks a user who cannot log in. */
    public void block(long id) {
        int user = indexOf(id);
        if (user >= 0) {
            blocked.set(user);
        }
    }

    public int size() {
        return ids.length;
    }

    public long id(int user) {
        return ids[user];
    }

    /** Negative for an id that is not here. */
    public int indexOf(long id) {
        return Arrays.binarySearch(ids, id);
    }

    public boolean canLogIn(int user) {
        return !blocked.get(user);
    }

    /** Users with the same links share one list, so work can be done once for each. It is below {@link #lists()}. */
    int listNumber(int user) {
        return nodes[user].number;
    }

    int lists() {
        return lists;
    }

    public List<Link> links(int user) {
        return nodes[user].links;
    }

    /** A node in the tree of the link lists seen so far. */
    private final class Node {
        private final int number = lists++;
        private final List<Link> links;
        private @Nullable Map<Link, Node> longer;

        Node(List<Link> links) {
            this.links = links;
        }

        Node and(Link link) {
            if (longer == null) {
                longer = new HashMap<>(2);
            }
            Node known = longer.get(link);
            return known != null ? known : longer.computeIfAbsent(link, this::append);
        }

        private Node append(Link link) {
            Link[] all = links.toArray(new Link[links.size() + 1]);
            all[links.size()] = link;
            return new Node(Collections.unmodifiableList(Arrays.asList(all)));
        }
    }
}
