package org.corrfill.cli.output;

import java.util.List;
import org.corrfill.cli.io.Json;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Diff;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.formats.FigureText;
import org.jspecify.annotations.Nullable;

/** The answer of {@code diff}. */
public record DiffOutput(Diff diff, List<Diff.Explained<Move>> moves) {
    private static final int CAUSES = 5;

    record DiffJson(
            List<MoveJson> moves,
            @Nullable Move largest,
            double rootMeanSquare,
            List<String> addedVariables,
            List<String> removedVariables,
            List<Move> changedPairs,
            List<Move> addedPairs,
            List<Move> removedPairs) {}

    record MoveJson(String a, String b, double from, double to, List<Record> causes) {}

    record CauseJson(String kind, double effect) {}

    record PairCauseJson(String a, String b, double from, double to, String kind, double effect) {}

    public String text() {
        StringBuilder text = new StringBuilder(diff.largestMove()
                .map(move -> "The largest move is " + Summary.move(move) + ". The root mean square move is "
                        + FigureText.of(diff.rootMeanSquare()) + ".\n")
                .orElse("No correlation moved.\n"));
        text.append(moves.isEmpty() ? "" : "The completed entries that moved most, and why:\n");
        for (Diff.Explained<Move> one : moves) {
            List<Diff.Cause<Move>> causes = one.causes();
            text.append("  " + Summary.move(one.move()) + split(one) + "\n");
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

    public String json() {
        return Json.of(new DiffJson(
                moves.stream().map(DiffOutput::json).toList(),
                diff.largestMove().orElse(null),
                diff.rootMeanSquare(),
                diff.addedVariables(),
                diff.removedVariables(),
                diff.changedPairs(),
                diff.addedPairs(),
                diff.removedPairs()));
    }

    /** The two main totals, where the prior has moved. */
    private static String split(Diff.Explained<Move> one) {
        double prior = one.effectOf(Diff.CauseKind.PRIOR);
        return prior == 0
                ? ""
                : ": " + FigureText.of(one.effectOf(Diff.CauseKind.ENTRY)) + " by given pairs, " + FigureText.of(prior)
                        + " by the prior";
    }

    private static MoveJson json(Diff.Explained<Move> one) {
        Move move = one.move();
        List<Record> causes = one.causes().stream().map(DiffOutput::json).toList();
        return new MoveJson(move.a(), move.b(), move.from(), move.to(), causes);
    }

    private static Record json(Diff.Cause<Move> cause) {
        Move input = cause.input();
        String kind = Summary.word(cause.kind());
        return input == null
                ? new CauseJson(kind, cause.effect())
                : new PairCauseJson(input.a(), input.b(), input.from(), input.to(), kind, cause.effect());
    }

    private static String shown(Diff.Cause<Move> cause) {
        Move input = cause.input();
        return input == null
                ? "the " + Summary.word(cause.kind())
                        + (cause.kind() == Diff.CauseKind.VARIABLES ? " that came or went" : "")
                : (cause.kind() == Diff.CauseKind.PRIOR
                                ? "the prior's "
                                : cause.kind() == Diff.CauseKind.BOUND ? "a bound on " : "")
                        + Summary.move(input);
    }

    private static String line(double effect, String cause) {
        return "    " + Summary.signed(effect) + " by " + cause + "\n";
    }

    private static String names(String heading, List<String> names) {
        return names.isEmpty() ? "" : heading + Summary.names(names) + ".\n";
    }

    private static String pairs(String heading, List<Move> pairs) {
        return pairs.isEmpty() ? "" : heading + Summary.moves(pairs) + "\n";
    }
}
