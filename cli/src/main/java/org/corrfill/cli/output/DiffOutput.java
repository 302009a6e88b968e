package org.corrfill.cli.output;

import java.util.List;
import java.util.Locale;
import org.corrfill.cli.io.JsonObject;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Diff;
import org.corrfill.completion.RepairResult.Move;

/** The answer of {@code diff}. */
public record DiffOutput(Diff diff, List<Diff.Explained<Move>> moves) {
    private static final int CAUSES = 5;

    public String text() {
        StringBuilder text = new StringBuilder(
                moves.isEmpty()
                        ? "No move of a completed entry to list.\n"
                        : "The completed entries that moved most, and why:\n");
        for (Diff.Explained<Move> one : moves) {
            List<Diff.Cause<Move>> causes = one.causes();
            text.append("  " + shown(one.move()) + "\n");
            causes.stream().limit(CAUSES).forEach(cause -> text.append(line(cause.effect(), shown(cause))));
            if (causes.size() > CAUSES) {
                double rest = causes.stream()
                        .skip(CAUSES)
                        .mapToDouble(Diff.Cause::effect)
                        .sum();
                text.append(line(rest, Summary.count(causes.size() - CAUSES, "other cause")));
            }
        }
        return text
                + names("Added variables: ", diff.addedVariables())
                + names("Removed variables: ", diff.removedVariables())
                + pairs("Known on both days:", diff.changedPairs())
                + pairs("Known on the new day only:", diff.addedPairs())
                + pairs("Known on the old day only:", diff.removedPairs());
    }

    public JsonObject json() {
        List<JsonObject> explained = moves.stream()
                .map(one -> JsonObject.of(one.move())
                        .put(
                                "causes",
                                one.causes().stream().map(DiffOutput::json).toList()))
                .toList();
        return new JsonObject()
                .put("moves", explained)
                .put("addedVariables", diff.addedVariables())
                .put("removedVariables", diff.removedVariables())
                .put(
                        "changedPairs",
                        diff.changedPairs().stream().map(JsonObject::of).toList())
                .put(
                        "addedPairs",
                        diff.addedPairs().stream().map(JsonObject::of).toList())
                .put(
                        "removedPairs",
                        diff.removedPairs().stream().map(JsonObject::of).toList());
    }

    private static JsonObject json(Diff.Cause<Move> cause) {
        return (cause.input() == null ? new JsonObject() : JsonObject.of(cause.input()))
                .put("kind", kind(cause))
                .put("effect", cause.effect());
    }

    private static String kind(Diff.Cause<Move> cause) {
        return cause.kind().name().toLowerCase(Locale.ROOT);
    }

    private static String shown(Diff.Cause<Move> cause) {
        Move input = cause.input();
        return input == null
                ? "the " + kind(cause) + (cause.kind() == Diff.Kind.VARIABLES ? " that came or went" : "")
                : (cause.kind() == Diff.Kind.BOUND ? "a bound on " : "") + shown(input);
    }

    private static String shown(Move move) {
        return "(" + move.a() + "," + move.b() + ") from " + Summary.number(move.from(), 6) + " to "
                + Summary.number(move.to(), 6);
    }

    private static String line(double effect, String cause) {
        return String.format(Locale.ROOT, "    %+.6f by %s", effect, cause) + "\n";
    }

    private static String names(String heading, List<String> names) {
        return names.isEmpty() ? "" : heading + Summary.names(names) + ".\n";
    }

    private static String pairs(String heading, List<Move> pairs) {
        return pairs.isEmpty() ? "" : heading + Summary.moves(pairs) + "\n";
    }
}
