package org.corrfill.completion;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.corrfill.completion.history.Changes;
import org.corrfill.completion.history.Pairwise;
import org.corrfill.completion.history.Suspects;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Parallel;
import org.corrfill.completion.linalg.TooLarge;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/**
 * Series of prices or rates with gaps, and how to estimate the correlations of their changes.
 *
 * <pre>{@code
 * Estimate estimate = History.of(names, prices).withChange("EUR 5Y", Change.DIFFERENCE).estimate();
 * Completion full = Completion.of(known, Views.none().withHistory(estimate));
 * }</pre>
 *
 * <p>Immutable and thread-safe.
 */
public final class History {
    /** What is taken of a series. */
    public enum Change {
        /** Differences of logarithms, as for prices. */
        LOG,
        /** Differences, as for interest rates and spreads. */
        DIFFERENCE,
        /** The numbers are returns already. Over a step of several rows they are added, and none may be missing. */
        NONE
    }

    /** With no pairs. */
    private final CorrelationGraph names;

    private final double[][] series;
    private final List<Change> changes;
    private final int step;
    private final double halfLife;
    private final int minOverlap;

    private History(
            CorrelationGraph names,
            double[][] series,
            List<Change> changes,
            int step,
            double halfLife,
            int minOverlap) {
        this.names = names;
        this.series = series;
        this.changes = changes;
        this.step = step;
        this.halfLife = halfLife;
        this.minOverlap = minOverlap;
    }

    /**
     * {@return a history of log changes over one row, with equal weights and a least overlap of 30}
     *
     * @param names distinct names
     * @param series an array for each name, all of one length, with the oldest row first and NaN for gaps
     * @throws IllegalArgumentException if the arrays do not fit the names or each other, or a value is infinite
     */
    public static History of(List<String> names, double[][] series) {
        CorrelationGraph graph = CorrelationGraph.of(names, new int[0], new int[0]);
        double[][] copy = Dense.copy(series);
        if (copy.length != graph.size()) {
            throw new IllegalArgumentException("There are " + graph.size() + " names, but " + copy.length
                    + " series. Give one array for each name, not one for each date.");
        }
        History history =
                new History(graph, copy, Collections.nCopies(copy.length, Change.LOG), 1, Double.POSITIVE_INFINITY, 30);
        for (int a = 0; a < copy.length; a++) {
            if (copy[a].length != copy[0].length) {
                throw new IllegalArgumentException(names.get(a) + " has " + copy[a].length + " rows, but "
                        + names.get(0) + " has " + copy[0].length + ". Put NaN where a series has no value.");
            }
            history.requireAbove(a, Double.NEGATIVE_INFINITY, "Put NaN where a series has no value.");
        }
        return history;
    }

    /**
     * {@return this history with one kind of change for every series}
     *
     * @param change it replaces any that was set for a name
     */
    public History withChange(Change change) {
        List<Change> all = Collections.nCopies(series.length, Objects.requireNonNull(change));
        return new History(names, series, all, step, halfLife, minOverlap);
    }

    /**
     * {@return this history with another kind of change for one series}
     *
     * @param name the series
     * @param change what to take of it
     * @throws IllegalArgumentException if there is no such series
     */
    public History withChange(String name, Change change) {
        Change[] all = changes.toArray(Change[]::new);
        all[names.indexOf(name)] = change;
        return new History(names, series, List.of(all), step, halfLife, minOverlap);
    }

    /**
     * {@return this history with changes that span several rows, and overlap} A change is missing if either of its ends
     * is. Use it for markets that close at different hours, whose daily changes understate their correlation.
     *
     * @param rows at least 1
     */
    public History withStep(int rows) {
        require(rows >= 1, "step must be at least 1", rows);
        return new History(names, series, changes, rows, halfLife, minOverlap);
    }

    /**
     * {@return this history with weights that fade with age} The means are weighted too.
     *
     * @param rows the age at which a change has half the weight of the newest; above 0
     */
    public History withHalfLife(double rows) {
        require(rows > 0, "half-life must be above 0", rows);
        return new History(names, series, changes, step, rows, minOverlap);
    }

    /**
     * {@return this history with another least overlap}
     *
     * @param count a pair with fewer common changes is unknown; at least 2
     */
    public History withMinOverlap(int count) {
        require(count >= 2, "least overlap must be at least 2", count);
        return new History(names, series, changes, step, halfLife, count);
    }

    /**
     * {@return Pearson's correlation of each pair's changes, over the rows that have both}
     *
     * @throws IllegalArgumentException if a series with log changes has a level of 0 or less
     * @throws MatrixTooLargeException if a few matrices of all the series do not fit the heap
     */
    public Estimate estimate() {
        int n = series.length;
        for (int a = 0; a < n; a++) {
            if (changes.get(a) == Change.LOG) {
                requireAbove(a, 0, "Log changes need levels above 0: use withChange, with DIFFERENCE or NONE.");
            }
        }
        return MatrixTooLargeException.guard(n, () -> {
            TooLarge.check(n);
            Changes[] all = new Changes[n];
            Parallel.forEach(n, n == 0 ? 0 : 20.0 * n * series[0].length, a -> all[a] = changes(a));
            double[][] matrix = Pairwise.of(all, halfLife, minOverlap);
            for (int a = 0; a < n; a++) {
                Arrays.fill(matrix[a], 0, a + 1, Double.NaN);
            }
            return new Estimate(
                    this,
                    PartialCorrelation.of(names.variables(), matrix),
                    Arrays.stream(all).map(Changes::present).toArray(long[][]::new));
        });
    }

    @Override
    public String toString() {
        return "History[" + series.length + " series, " + (series.length == 0 ? 0 : series[0].length) + " rows]";
    }

    Suspects suspects(int a) {
        return new Suspects(series[a], changes.get(a) != Change.NONE, changes.get(a) == Change.LOG);
    }

    private Changes changes(int a) {
        return changes.get(a) == Change.NONE
                ? Changes.ofReturns(series[a], step)
                : Changes.ofLevels(series[a], changes.get(a) == Change.LOG, step);
    }

    private void requireAbove(int a, double limit, String advice) {
        double[] values = series[a];
        for (int t = 0; t < values.length; t++) {
            if (values[t] <= limit || values[t] == Double.POSITIVE_INFINITY) {
                throw new IllegalArgumentException(names.variables().get(a) + " is " + values[t] + " in row " + t
                        + ", counting from 0. " + advice);
            }
        }
    }

    private static void require(boolean holds, String rule, Number value) {
        if (!holds) {
            throw new IllegalArgumentException("The " + rule + ", but is " + value + ".");
        }
    }
}
