package dev.stoker.queues.job;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.stoker.connect.redis.Bytes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The members of a JSON object, each with its text as stored, so that a rewrite can leave the others untouched. */
public final class JsonFields {
    private static final JsonFields NONE = new JsonFields("", List.of());

    private final String json;
    private final List<Member> members;

    private record Member(String name, JsonToken token, int start, int end, String text) {}

    private JsonFields(String json, List<Member> members) {
        this.json = json;
        this.members = members;
    }

    /** Anything that is not a JSON object has no members. */
    public static JsonFields of(Bytes stored) {
        return stored.validText().map(JsonFields::of).orElse(NONE);
    }

    public static JsonFields of(String json) {
        if (!json.stripLeading().startsWith("{")) {
            return NONE;
        }
        List<Member> members = new ArrayList<>(12);
        try (JsonParser in = PhpJson.FACTORY.createParser(json)) {
            in.nextToken();
            for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
                in.nextToken();
                members.add(member(name, in));
            }
            return in.nextToken() == null ? new JsonFields(json, members) : NONE;
        } catch (IOException invalid) {
            return NONE;
        }
    }

    /** The JSON of each element of a list. Anything else has none. */
    public static List<String> elements(String json) {
        List<String> elements = new ArrayList<>();
        try (JsonParser in = PhpJson.FACTORY.createParser(json)) {
            if (in.nextToken() == JsonToken.START_ARRAY) {
                while (in.nextToken() != JsonToken.END_ARRAY) {
                    Member element = member("", in);
                    elements.add(json.substring(element.start(), element.end()));
                }
            }
            return elements;
        } catch (IOException invalid) {
            return List.of();
        }
    }

    private static Member member(String name, JsonParser in) throws IOException {
        JsonToken token = in.currentToken();
        int start = (int) in.currentTokenLocation().getCharOffset();
        String text = in.getText();
        in.skipChildren();
        boolean delimited = token.isStructStart() || token == JsonToken.VALUE_STRING;
        return new Member(
                name,
                token,
                start,
                delimited ? (int) in.currentLocation().getCharOffset() : start + text.length(),
                text);
    }

    public List<String> names() {
        return members.stream().map(Member::name).toList();
    }

    /** A null counts as absent, as it does in PHP. */
    public boolean has(String name) {
        return find(name) != null;
    }

    public boolean isContainer(String name) {
        Member member = find(name);
        return member != null && member.token().isStructStart();
    }

    /** The member's JSON, or the fallback. */
    public String raw(String name, String fallback) {
        Member member = find(name);
        return member == null ? fallback : json.substring(member.start(), member.end());
    }

    /** A string's content, any other value's JSON, or empty. */
    public String text(String name) {
        Member member = find(name);
        return member == null
                ? ""
                : member.token().isStructStart() ? json.substring(member.start(), member.end()) : member.text();
    }

    /** Also reads what PHP would turn into an integer: {@code "7"} and {@code 7.0}. */
    public OptionalLong number(String name) {
        String text = text(name);
        if (text.isEmpty()) {
            return OptionalLong.empty();
        }
        try {
            return OptionalLong.of(Long.parseLong(text.endsWith(".0") ? text.substring(0, text.length() - 2) : text));
        } catch (NumberFormatException other) {
            return OptionalLong.empty();
        }
    }

    /** The object with these members' JSON replaced. One that it lacks is added at the end. */
    public String with(Map<String, String> replacements) {
        StringBuilder out = new StringBuilder(json.length() + 32);
        int copied = 0;
        Map<String, String> missing = new TreeMap<>(replacements);
        for (Member member : members) {
            String value = replacements.get(member.name());
            if (value != null) {
                out.append(json, copied, member.start()).append(value);
                copied = member.end();
                missing.remove(member.name());
            }
        }
        int close = json.lastIndexOf('}');
        out.append(json, copied, close);
        missing.forEach(
                (name, value) -> out.append(",\"").append(name).append("\":").append(value));
        return out.append(json, close, json.length()).toString();
    }

    /** Of two members with one name, PHP keeps the later. */
    private @Nullable Member find(String name) {
        for (int at = members.size() - 1; at >= 0; at--) {
            Member member = members.get(at);
            if (member.name().equals(name)) {
                return member.token() == JsonToken.VALUE_NULL ? null : member;
            }
        }
        return null;
    }
}
