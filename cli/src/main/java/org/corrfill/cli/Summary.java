package org.corrfill.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import org.corrfill.completion.RepairResult;
import org.corrfill.completion.RepairResult.Move;
import org.corrfill.graph.CorrelationGraph;

/** The sentences that describe an input and its completion. */
final class Summary {
    static final int LISTED = 10;

    private Summary() {}

    static String counts(CorrelationGraph graph) {
        return count(graph.size(), "variable") + ", " + count(graph.pairCount(), "known pair") + ", " + unknowns(graph)
                + " unknown.";
    }

    static long unknowns(CorrelationGraph graph) {
        return graph.size() * (graph.size() - 1L) / 2 - graph.pairCount();
    }

    /** The first few of some names. */
    static String names(List<String> names) {
        return String.join(", ", names.subList(0, Math.min(LISTED, names.size())))
                + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "");
    }

    /** A clause on some variables whose variance is 0. */
    static String constants(List<String> names) {
        return names.get(0) + (names.size() == 1 ? " has" : " and " + (names.size() - 1) + " more have")
                + " a variance of 0";
    }

    static String repair(RepairResult result) {
        List<Move> moves = result.moves();
        if (moves.isEmpty()) {
            return "No repair was needed.";
        }
        StringBuilder text = new StringBuilder("The repair moved " + count(moves.size(), "correlation"));
        result.shrinkFactor().ifPresent(factor -> text.append(" by the factor ").append(number(factor, 10)));
        text.append(", a Frobenius distance of ")
                .append(number(result.distance(), 8))
                .append(':');
        return text + moves(moves);
    }

    /** The first few of some moves, each on a new line. The largest must come first. */
    static String moves(List<Move> moves) {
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
    static String number(double value, int digits) {
        BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
        return rounded.scale() < 0
                ? rounded.toPlainString()
                : rounded.toString().replace('E', 'e');
    }

    static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
