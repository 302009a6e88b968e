package org.corrfill.completion;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Heap;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/**
 * No valid correlation matrix has the known entries. It names entries at fault, without any one of which the rest of
 * them fit, and carries a proof. The input may hold further conflicts.
 *
 * <p>The search for bystanders has a budget, which only a conflict among very many entries exhausts: see {@link
 * #isMinimal()}.
 */
public class ConflictException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int LISTED = 10;

    /** Those in conflict. */
    private final PartialCorrelation entries;
    /** The certificate's diagonal, and then its entry for each pair. */
    private final double[] weights;
    /** For each pair, whether its value is a bound. */
    private final boolean[] bounds;

    /** Below zero. */
    private final double smallestEigenvalue;
    /** Whether the search for bystanders was finished. */
    private final boolean minimal;

    /**
     * Creates the same conflict in other words, for a subclass that knows what the variables stand for.
     *
     * @param conflict the entries and their proof
     * @param message in place of its own
     */
    protected ConflictException(ConflictException conflict, String message) {
        super(message);
        entries = conflict.entries;
        weights = conflict.weights;
        bounds = conflict.bounds;
        smallestEigenvalue = conflict.smallestEigenvalue;
        minimal = conflict.minimal;
    }

    /**
     * Creates a conflict with its proof. It keeps the arrays.
     *
     * @param entries those in conflict
     * @param weights the certificate's diagonal, and then its entry for each pair
     * @param bounds for each pair, whether its value is a bound
     * @param smallestEigenvalue the certificate's product with the entries
     * @param minimal whether the search for bystanders was finished
     */
    public ConflictException(
            PartialCorrelation entries,
            double[] weights,
            boolean[] bounds,
            double smallestEigenvalue,
            boolean minimal) {
        super(describe(entries, weights, bounds, smallestEigenvalue)
                + (minimal ? "" : "\n  There are too many to try each one, so some may be bystanders."));
        this.entries = entries;
        this.weights = weights;
        this.bounds = bounds;
        this.smallestEigenvalue = smallestEigenvalue;
        this.minimal = minimal;
    }

    /**
     * Creates the conflict of a known entry with its own bounds.
     *
     * @param entry that one alone
     * @param end the bound that it passes
     */
    public ConflictException(PartialCorrelation entry, double end) {
        super("(" + String.join(",", entry.variables()) + ") = " + entry.values()[0] + " is "
                + (entry.values()[0] < end ? "below its lower" : "above its upper") + " bound, " + end + ".");
        entries = entry;
        minimal = true;
        weights = new double[3];
        bounds = new boolean[] {true};
        smallestEigenvalue = -Math.abs(end - entry.values()[0]);
    }

    /** {@return the variables in conflict, in the input's order} */
    public List<String> variables() {
        return entries.variables();
    }

    /** {@return the entries in conflict} */
    public PartialCorrelation entries() {
        return entries;
    }

    /**
     * {@return whether one of the {@link #entries()} is a bound of the {@link Views}} It is an upper bound where the
     * certificate is positive, and a lower one otherwise. A known entry outside its own bounds needs no proof: it is
     * the only entry, it counts as a bound, the certificate is 0, and {@link #smallestEigenvalue()} is minus its
     * excess.
     *
     * @param a one variable's name
     * @param b the other's
     */
    public boolean isBound(String a, String b) {
        CorrelationGraph graph = entries.graph();
        return graph.contains(a) && graph.contains(b) && graph.pairIndex(a, b) >= 0 && bounds[graph.pairIndex(a, b)];
    }

    /** {@return whether the search for bystanders was finished} If not, fewer of these entries may conflict too. */
    public boolean isMinimal() {
        return minimal;
    }

    /**
     * {@return the smallest eigenvalue of the conflicting variables' block, which is negative} If the block has unknown
     * entries, this is a bound that no choice of them exceeds.
     */
    public double smallestEigenvalue() {
        return smallestEigenvalue;
    }

    /**
     * {@return the proof: a new positive semidefinite matrix Y over {@link #variables()}} Its trace is 1, it is zero at
     * every pair outside {@link #entries()}, and the sum of Yᵢⱼ Aᵢⱼ over all i and j is {@link #smallestEigenvalue()}.
     * That sum does not depend on the unknown entries of A, and is never negative for a valid A.
     */
    public double[][] certificate() {
        CorrelationGraph graph = entries.graph();
        double[][] matrix = Heap.guard(graph.size(), () -> RowLoops.square(graph.size()));
        for (int v = 0; v < graph.size(); v++) {
            matrix[v][v] = weights[v];
        }
        for (int p = 0; p < graph.pairCount(); p++) {
            matrix[graph.first(p)][graph.second(p)] = weights[graph.size() + p];
            matrix[graph.second(p)][graph.first(p)] = weights[graph.size() + p];
        }
        return matrix;
    }

    /**
     * {@return an amount by which at least one of the entries has to move} It is only a bound: {@link
     * Repair#isPossibleWithin} tells whether so little is enough.
     */
    public double smallestChange() {
        double leverage = Arrays.stream(weights, entries.graph().size(), weights.length)
                .map(Math::abs)
                .sum();
        return leverage == 0 ? -smallestEigenvalue : -smallestEigenvalue / (2 * leverage);
    }

    private static String describe(PartialCorrelation entries, double[] weights, boolean[] bounds, double eigenvalue) {
        CorrelationGraph graph = entries.graph();
        List<String> names = graph.variables();
        boolean bounded = IntStream.range(0, bounds.length).anyMatch(p -> bounds[p]);
        boolean exact = Subgraph.isClique(graph) && !bounded;
        BigDecimal shown = BigDecimal.valueOf(eigenvalue)
                .round(new MathContext(4, exact ? RoundingMode.HALF_EVEN : RoundingMode.CEILING));
        // A slight conflict needs more decimals to show in the entries.
        int decimals = Math.max(4, shown.scale());
        double[] values = entries.values();
        StringJoiner details = new StringJoiner("   ");
        for (int p = 0; p < Math.min(values.length, LISTED); p++) {
            String relation = !bounds[p] ? "=" : weights[graph.size() + p] > 0 ? "<=" : ">=";
            details.add("(" + names.get(graph.first(p)) + "," + names.get(graph.second(p)) + ") " + relation + " "
                    + BigDecimal.valueOf(values[p])
                            .setScale(decimals, RoundingMode.HALF_EVEN)
                            .doubleValue());
        }
        if (values.length > LISTED) {
            details.add("and " + (values.length - LISTED) + " more");
        }

        details.add((exact ? "smallest eigenvalue " : "smallest eigenvalue at most ") + shown.stripTrailingZeros());
        return "No valid correlation matrix has these entries" + (bounded ? " and bounds: " : ": ")
                + Subgraph.list(names) + " conflict.\n  " + details;
    }
}
