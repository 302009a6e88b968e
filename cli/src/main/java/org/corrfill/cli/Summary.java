package org.corrfill.cli;

import java.math.BigDecimal;
import java.math.MathContext;
import org.corrfill.completion.Completion;
import org.corrfill.graph.CorrelationGraph;

/** The sentences that describe an input and its completion. */
final class Summary {
    private static final MathContext DIGITS = new MathContext(10);

    private Summary() {}

    static String counts(CorrelationGraph graph) {
        long unknown = graph.size() * (graph.size() - 1L) / 2 - graph.pairCount();
        return count(graph.size(), "variable") + ", " + count(graph.pairCount(), "known pair") + ", " + unknown
                + " unknown.";
    }

    static String result(Completion full) {
        if (full.isSingular()) {
            return "The completion is singular: it is valid, but a plain Cholesky factorisation may fail on it.";
        }
        BigDecimal logDet = new BigDecimal(full.logDeterminant(), DIGITS);
        return "The completion is positive definite. Its correlations have log det "
                + logDet.stripTrailingZeros().toPlainString() + ".";
    }

    private static String count(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
