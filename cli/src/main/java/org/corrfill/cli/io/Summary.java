package org.corrfill.cli.io;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.formats.FigureText;
import org.corrfill.formats.InputTables;
import org.corrfill.graph.CorrelationGraph;

/** The sentences that describe an input and its completion. */
public final class Summary {
    public static final int LISTED = 10;

    private Summary() {}

    public static String counts(CorrelationGraph graph) {
        return count(graph.size(), "variable") + ", " + count(graph.pairCount(), "known pair") + ", "
                + graph.unknownCount() + " unknown.";
    }

    /** The first few of some names. */
    public static String names(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(LISTED, names.size())))
                + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "");
    }

    /** A clause on some variables whose variance is 0. */
    public static String constants(List<String> names) {
        return names.get(0) + (names.size() == 1 ? " has" : " and " + (names.size() - 1) + " more have")
                + " a variance of 0";
    }

    /** A whole line for an input of covariances, or nothing. */
    public static String units(InputTables known) {
        return known.covariance().isEmpty() ? "" : "These figures are correlations, not covariances.\n";
    }

    public static String repair(RepairResult result) {
        List<Move> moves = result.moves();
        if (moves.isEmpty()) {
            return "No repair was needed.";
        }
        OptionalDouble factor = result.shrinkFactor();
        return "The repair moved " + count(moves.size(), "correlation")
                + (factor.isPresent() ? " by the factor " + number(factor.getAsDouble()) : "")
                + ", a Frobenius distance of " + number(result.distance()) + ":" + moves(moves);
    }

    /** The first few of some moves, each on a new line. The largest must come first. */
    public static String moves(List<Move> moves) {
        StringBuilder text = new StringBuilder();
        for (Move move : moves.subList(0, Math.min(LISTED, moves.size()))) {
            text.append("\n  ").append(move(move));
        }
        if (moves.size() > LISTED) {
            text.append("\n  and ").append(moves.size() - LISTED).append(" more, none of them further");
        }
        return text.toString();
    }

    /** A finite number as a person reads it. */
    public static String number(double value) {
        return FigureText.of(value);
    }

    /** The same for a column, with a plus before a positive one. */
    public static String signed(double value) {
        return (value > 0 ? "+" : "") + FigureText.padded(value, 0);
    }

    /** Such as "from 0.5 to 0.50001", with the digits that tell the two apart. */
    public static String span(double from, double to) {
        return "from " + FigureText.of(from, to - from) + " to " + FigureText.of(to, to - from);
    }

    public static String move(Move move) {
        return "(" + move.a() + "," + move.b() + ") " + span(move.from(), move.to());
    }

    /** A constant as options and JSON spell it, such as {@code closed-form}. */
    public static String word(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
