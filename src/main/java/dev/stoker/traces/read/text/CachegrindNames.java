package dev.stoker.traces.read.text;

import dev.stoker.traces.profile.Frames;
import dev.stoker.traces.read.input.LineScanner;
import java.util.Arrays;

/** The names of one run, where {@code (7) name} defines a number and a later {@code (7)} refers to it. */
final class CachegrindNames {
    private static final int MAX_ID = 10_000_000;

    private final Frames names = new Frames();
    private int[] numberPlusOneById = new int[256];

    /** The number of the name that the rest of the line gives. */
    int read(LineScanner line) {
        line.hasMore();
        if (line.peek(0) != '(' || line.peek(1) < '0' || line.peek(1) > '9') {
            return names.number(line.rest().strip());
        }
        line.skip(1);
        long id = line.number();
        if (!line.skip(')') || id < 0 || id > MAX_ID) {
            throw line.invalid("has a name whose number is malformed or above " + MAX_ID);
        }
        if (id >= numberPlusOneById.length) {
            numberPlusOneById = Arrays.copyOf(numberPlusOneById, (int) id * 2);
        }
        if (line.hasMore()) {
            numberPlusOneById[(int) id] = names.number(line.rest().strip()) + 1;
        } else if (numberPlusOneById[(int) id] == 0) {
            throw line.invalid("refers to name (" + id + "), which is not defined");
        }
        return numberPlusOneById[(int) id] - 1;
    }

    Frames names() {
        return names;
    }
}
