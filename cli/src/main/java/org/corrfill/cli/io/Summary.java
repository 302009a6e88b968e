package org.corrfill.cli.io;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.formats.InputTables;
import org.corrfill.graph.CorrelationGraph;

/** The sentences that describe an input and its completion. */
public final class Summary {
    public static final int LISTED = 10;

    private Summary() {}

    public static String counts(CorrelationGraph graph) {
        return count(graph.size(), "variable") + ", " + count(graph.pairCount(), "known pair") + ", " + unknowns(graph)
                + " unknown.";
    }

    public static long unknowns(CorrelationGraph graph) {
        return graph.size() * (graph.size() - 1L) / 2 - graph.pairCount();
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
                + (factor.isPresent() ? " by the factor " + number(factor.getAsDouble(), 10) : "")
                + ", a Frobenius distance of " + number(result.distance(), 8) + ":" + moves(moves);
    }

    /** The first few of some moves, each on a new line. The largest must come first. */
    public static String moves(List<Move> moves) {
        StringBuilder text = new StringBuilder();
        for (Move move : moves.subList(0, Math.min(LISTED, moves.size()))) {
            text.append("\n  (" + move.a() + "," + move.b() + ") from " + number(move.from(), 10) + " to "
                    + number(move.to(), 10));
        }
        if (moves.size() > LISTED) {
            text.append("\n  and ").append(moves.size() - LISTED).append(" more, none of them further");
        }
        return text.toString();
    }

    /** A finite number to so many significant digits, with an exponent only if it is tiny. */
    public static String number(double value, int digits) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        return rounded.scale() < 0
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }

    /** A correlation as a person reads it. */
    public static String decimals(double value) {
        return BigDecimal.valueOf(value).setScale(3, RoundingMode.HALF_EVEN).toPlainString();
    }

    /** A constant as options and JSON spell it, such as {@code closed-form}. */
    public static String word(Enum<?> choice) {
        return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    public static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
