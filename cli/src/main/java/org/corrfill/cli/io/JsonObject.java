package org.corrfill.cli.io;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.corrfill.completion.RepairResult.Move;

/** A JSON object on one line, with its keys in the order they were put. */
public final class JsonObject {
    private final StringJoiner members = new StringJoiner(", ", "{", "}");

    public static JsonObject of(Move move) {
        return new JsonObject()
                .put("a", move.a())
                .put("b", move.b())
                .put("from", move.from())
                .put("to", move.to());
    }

    /** Takes a string, a number, a boolean, an object, a row or a list. A number that is not finite becomes null. */
    public JsonObject put(String key, Object value) {
        members.add(quoted(key) + ": " + json(value));
        return this;
    }

    @Override
    public String toString() {
        return members.toString();
    }

    private static String json(Object value) {
        if (value instanceof String text) {
            return quoted(text);
        }
        if (value instanceof double[] row) {
            return json(Arrays.stream(row).boxed().toList());
        }
        if (value instanceof List<?> list) {
            return list.stream().map(JsonObject::json).collect(Collectors.joining(", ", "[", "]"));
        }
        return value instanceof Double number && !Double.isFinite(number) ? "null" : value.toString();
    }

    private static String quoted(String text) {
        StringBuilder result = new StringBuilder("\"");
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c < ' ') {
                result.append("\\u").append(HexFormat.of().toHexDigits(c));
            } else {
                result.append(c == '"' || c == '\\' ? "\\" : "").append(c);
            }
        }
        return result.append('"').toString();
    }
}
