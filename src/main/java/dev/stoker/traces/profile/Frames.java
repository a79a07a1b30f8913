package dev.stoker.traces.profile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Numbers a profile's functions by name, from 0. */
public final class Frames {
    private final List<Frame> frames = new ArrayList<>();
    private final Map<String, Integer> numbers = new HashMap<>();

    public int number(String name) {
        return numbers.computeIfAbsent(name, added -> {
            frames.add(new Frame(name, "", 0));
            return frames.size() - 1;
        });
    }

    /** The first place given for a function stands. */
    public void locate(int number, String file, int line) {
        Frame frame = frames.get(number);
        if (frame.file().isEmpty() && !file.isEmpty()) {
            frames.set(number, new Frame(frame.name(), file, line));
        }
    }

    public Frame get(int number) {
        return frames.get(number);
    }

    public List<Frame> toList() {
        return List.copyOf(frames);
    }
}
