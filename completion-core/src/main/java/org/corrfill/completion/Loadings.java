package org.corrfill.completion;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Heap;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.loadings.LoadingsSearch;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/**
 * The loadings of n variables on k independent factors, whose product is nearest to a correlation matrix.
 *
 * <pre>{@code
 * Loadings three = Loadings.of(Completion.of(forwardRates), 3, Loadings.Rows.UNIT);
 * BrownianMotion rates = new CorrelatedBrownianMotion(threeFactors, three.toArray());
 * }</pre>
 *
 * <p>The loadings X minimise the Frobenius norm of X X' − A off the diagonal. That problem is not convex: the result is
 * the best local minimum from several fixed starts, and never worse than principal components with rescaled rows.
 *
 * <p>The columns are orthogonal, the longest first. Each has a positive sum, or if that is 0, its first loading that is
 * not 0 is positive. No bit depends on the run or on the number of threads. The work takes cubic time and dense
 * matrices. Immutable and thread-safe.
 */
public final class Loadings {
    /** Beyond this, one entry would hide all others from the test of convergence. */
    private static final int LARGEST_ENTRY = 1000;

    /** What the factors must explain of each variable. */
    public enum Rows {
        /** All of its variance: each row has length 1. */
        UNIT,
        /** Any part: each row has a length of at most 1, and the rest is the variable's specific variance. */
        SPECIFIC
    }

    private final List<String> variables;
    private final Rows rows;
    private final double[][] loadings;
    private final double distance;
    private final double ambiguity;
    private final double largestError;
    private final List<String> worstPair;

    private Loadings(CorrelationGraph known, double[][] target, Rows rows, LoadingsSearch.BestFit fit) {
        variables = known.variables();
        this.rows = rows;
        loadings = fit.rows();
        ambiguity = fit.ambiguity();
        double squares = 0;
        for (int i = 0; i < target.length; i++) {
            double ofRow = 0;
            for (int j = 0; j < i; j++) {
                double error = Dense.dot(loadings[i], loadings[j]) - target[i][j];
                ofRow += error * error;
            }
            squares += ofRow;
        }
        distance = Math.sqrt(2 * squares);
        double largest = 0;
        int worst = -1;
        for (int p = 0; p < known.pairCount(); p++) {
            int a = known.first(p);
            int b = known.second(p);
            double error = Math.abs(Dense.dot(loadings[a], loadings[b]) - target[a][b]);
            if (worst < 0 || error > largest) {
                largest = error;
                worst = p;
            }
        }
        largestError = largest;
        worstPair =
                worst < 0 ? List.of() : List.of(variables.get(known.first(worst)), variables.get(known.second(worst)));
    }

    /**
     * {@return the loadings nearest to a completion}
     *
     * @param full the matrix to fit
     * @param rank the number of factors, from 1 to the number of variables
     * @param rows whether variables have a specific variance
     * @throws ConvergenceException if the iteration fails
     * @throws MatrixTooLargeException if the matrix does not fit the heap
     */
    public static Loadings of(Completion full, int rank, Rows rows) {
        return of(full, rank, rows, SolverOptions.defaults());
    }

    /**
     * {@return the loadings nearest to a completion}
     *
     * @param full the matrix to fit
     * @param rank the number of factors, from 1 to the number of variables
     * @param rows whether variables have a specific variance
     * @param options the tolerance for the relative gradient, and the iteration limit for each start
     */
    public static Loadings of(Completion full, int rank, Rows rows, SolverOptions options) {
        return fit(full.known().graph(), full::toArray, rank, rows, options);
    }

    /**
     * {@return the loadings nearest to the completion of these entries} If every pair is known, the matrix need not be
     * valid, and its entries may lie beyond ±1, up to ±1000.
     *
     * @param graph the known pairs
     * @param values a correlation for each, in the graph's order
     * @param rank the number of factors, from 1 to the number of variables
     * @param rows whether variables have a specific variance
     * @param options how to iterate, both for a completion and for the loadings
     * @throws ConflictException if some pairs are unknown, and no valid matrix has the others
     */
    public static Loadings of(CorrelationGraph graph, double[] values, int rank, Rows rows, SolverOptions options) {
        boolean full = Subgraph.isClique(graph);
        Supplier<double[][]> target = full
                ? () -> square(graph, values)
                : () -> Completion.of(PartialCorrelation.of(graph, values), options)
                        .toArray();
        return fit(graph, target, rank, rows, options);
    }

    /** {@return the variables' names, in the order of the rows} */
    public List<String> variables() {
        return variables;
    }

    /** {@return the number of factors} */
    public int rank() {
        return loadings[0].length;
    }

    /** {@return the loadings as a new array, with a row for each variable and a column for each factor} */
    public double[][] toArray() {
        return Dense.copy(loadings);
    }

    /** {@return for each variable, 1 less its row's sum of squares} It is never negative, and 0 for unit rows. */
    public double[] specificVariances() {
        return Arrays.stream(loadings)
                .mapToDouble(row -> rows == Rows.UNIT ? 0 : 1 - LoadingsSearch.sumOfSquares(row))
                .toArray();
    }

    /** {@return the Frobenius distance from the matrix to the product with a unit diagonal, over both triangles} */
    public double distance() {
        return distance;
    }

    /** {@return the largest absolute difference between a known entry and the product, or 0 if none is known} */
    public double largestError() {
        return largestError;
    }

    /** {@return the two variables of the known entry with the largest error, or an empty list if none is known} */
    public List<String> worstPair() {
        return worstPair;
    }

    /**
     * {@return the most that an entry of the product differs in another fit whose distance is within 1% of this one's}
     * A small change of the input can make an entry jump so far. It is about 0 if the search met no such fit, which
     * does not prove that there is none.
     */
    public double ambiguity() {
        return ambiguity;
    }

    @Override
    public String toString() {
        return "Loadings[" + variables.size() + " variables, rank " + rank() + ", distance " + distance + "]";
    }

    private static Loadings fit(
            CorrelationGraph known, Supplier<double[][]> matrix, int rank, Rows rows, SolverOptions options) {
        boolean specific = Objects.requireNonNull(rows) == Rows.SPECIFIC;
        int n = known.size();
        if (rank < 1 || rank > n) {
            throw new IllegalArgumentException(
                    "The rank must be from 1 to the number of variables, " + n + ", but is " + rank + ".");
        }
        return Heap.guard(n, () -> {
            double[][] target = matrix.get();
            LoadingsSearch.BestFit fit = LoadingsSearch.loadings(target, rank, specific, options.control());
            return new Loadings(known, target, rows, fit);
        });
    }

    private static double[][] square(CorrelationGraph graph, double[] values) {
        if (values.length != graph.pairCount()) {
            throw new IllegalArgumentException(graph + " does not fit " + values.length + " values.");
        }
        double[][] matrix = RowLoops.square(graph.size());
        for (int p = 0; p < values.length; p++) {
            int a = graph.first(p);
            int b = graph.second(p);
            if (!(Math.abs(values[p]) <= LARGEST_ENTRY)) {
                throw new IllegalArgumentException(
                        "(" + graph.variables().get(a) + "," + graph.variables().get(b) + ") = " + values[p]
                                + " is no correlation. Loadings need entries within ±" + LARGEST_ENTRY + ".");
            }
            matrix[a][b] = values[p];
            matrix[b][a] = values[p];
        }
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] = 1;
        }
        return matrix;
    }
}
