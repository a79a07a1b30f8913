package dev.stoker.connect.redis;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What Redis answered to one command. No answer reads as 0, as null or as an empty list. */
public final class Reply {
    private final @Nullable Object value;

    Reply(@Nullable Object value) {
        this.value = value;
    }

    public boolean isPresent() {
        return value != null;
    }

    public long number() {
        return value == null ? 0 : value instanceof Long number ? number : Long.parseLong(text());
    }

    public double score() {
        String text = text();
        return text.endsWith("inf")
                ? (text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)
                : Double.parseDouble(text);
    }

    public Bytes bytes() {
        return value instanceof byte[] bytes ? new Bytes(bytes) : Bytes.EMPTY;
    }

    public String text() {
        return bytes().toString();
    }

    public List<Reply> list() {
        List<Reply> replies = new ArrayList<>();
        if (value instanceof List<?> items) {
            items.forEach(item -> replies.add(new Reply(item)));
        }
        return replies;
    }

    public List<Bytes> values() {
        return list().stream().map(Reply::bytes).toList();
    }
}
