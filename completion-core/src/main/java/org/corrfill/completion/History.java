package org.corrfill.completion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.corrfill.completion.history.ChangeKind;
import org.corrfill.completion.history.Changes;
import org.corrfill.completion.history.Lags;
import org.corrfill.completion.history.Legs;
import org.corrfill.completion.history.Pairwise;
import org.corrfill.completion.history.Sampling;
import org.corrfill.completion.history.Series;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Heap;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * Series of prices or rates with gaps, and how to estimate the correlations of their changes.
 *
 * <pre>{@code
 * Estimate estimate = History.of(names, prices).estimate();
 * Completion full = Completion.of(known, Views.none().withHistory(estimate));
 * }</pre>
 *
 * <p>The estimate is corrected for what real data have: markets that close at different hours, splits and bad ticks,
 * stale values, and calendars that differ. Clean series that close together get Pearson's correlation as it is.
 * Immutable and thread-safe.
 */
public final class History {
    /** What is taken of a series. */
    public enum Change {
        /** Differences of logarithms, as for prices. */
        LOG,
        /** Differences, as for interest rates and spreads. */
        DIFFERENCE,
        /** The numbers are returns already. Over several rows they are added, and none may be missing. */
        NONE
    }

    /** The labels of interest rates and credit spreads, but not of their volatilities. */
    private static final Pattern RATE = Pattern.compile("(?is)(?:IR|CR|CrState):.*(?<!:vol)");

    /** With no pairs. */
    private final CorrelationGraph names;

    private final double[][] series;

    /** The kinds that were set, by place. */
    private final @Nullable Change[] changes;

    private final Sampling sampling;

    private History(CorrelationGraph names, double[][] series, @Nullable Change[] changes, Sampling sampling) {
        this.names = names;
        this.series = series;
        this.changes = changes;
        this.sampling = sampling;
    }

    /**
     * {@return a history of changes over one row, with equal weights and a least overlap of 30} Values with no memory
     * are taken as returns. Names that start with {@code IR:} or {@code CR:} get differences. The rest get log changes,
     * unless they reach 0 or differences fit them clearly better.
     *
     * @param names distinct names
     * @param series an array for each name, all of one length, with the oldest row first and NaN for gaps
     * @throws IllegalArgumentException if the arrays do not fit the names or each other, or a value is infinite
     */
    public static History of(List<String> names, double[][] series) {
        double[][] copy = Dense.copy(series);
        if (copy.length != names.size()) {
            throw new IllegalArgumentException("There are " + names.size() + " names, but " + copy.length
                    + " series. Give one array for each name, not one for each date.");
        }
        History history = new History(
                graph(names), copy, new Change[copy.length], new Sampling(1, Double.POSITIVE_INFINITY, 30, false));
        for (int a = 0; a < copy.length; a++) {
            if (copy[a].length != copy[0].length) {
                throw new IllegalArgumentException(names.get(a) + " has " + copy[a].length + " rows, but "
                        + names.get(0) + " has " + copy[0].length + ". Put NaN where a series has no value.");
            }
            history.requireAbove(a, Double.NEGATIVE_INFINITY, new BitSet(), "Put NaN where a series has no value.");
        }
        return history;
    }

    /**
     * {@return whether a name is that of an exchange rate, such as {@code FX:GBP/USD}, and so may be a leg of another}
     *
     * @param name a series' name
     */
    public static boolean isExchangeRate(String name) {
        return Legs.isExchangeRate(name);
    }

    /** {@return the names of the series} */
    public List<String> names() {
        return names.variables();
    }

    /**
     * {@return this history with a kind of change for one series, whatever its values suggest}
     *
     * @param name the series
     * @param change what to take of it
     * @throws IllegalArgumentException if there is no such series
     */
    public History withChange(String name, Change change) {
        @Nullable Change[] all = changes.clone();
        all[names.indexOf(name)] = Objects.requireNonNull(change);
        return new History(names, series, all, sampling);
    }

    /**
     * {@return this history with changes that span several rows, and overlap} They take the place of synchronising.
     *
     * @param rows at least 1
     */
    public History withStep(int rows) {
        require(rows >= 1, "step must be at least 1", rows);
        return with(new Sampling(rows, sampling.halfLife(), sampling.minOverlap(), sampling.plain()));
    }

    /**
     * {@return this history with weights that fade with age} The means are weighted too.
     *
     * @param rows the age at which a change has half the weight of the newest; above 0
     */
    public History withHalfLife(double rows) {
        require(rows > 0, "half-life must be above 0", rows);
        return with(new Sampling(sampling.step(), rows, sampling.minOverlap(), sampling.plain()));
    }

    /**
     * {@return this history with another least overlap}
     *
     * @param count a pair with fewer independent changes is unknown; at least 2
     */
    public History withMinOverlap(int count) {
        require(count >= 2, "least overlap must be at least 2", count);
        return with(new Sampling(sampling.step(), sampling.halfLife(), count, sampling.plain()));
    }

    /**
     * {@return this history with no corrections} Its estimate is that of pandas: Pearson's correlation of the changes
     * as they stand, over the rows that have both. The kind of change follows the name alone, and every change counts
     * in full towards the least overlap.
     */
    public History plain() {
        return with(new Sampling(sampling.step(), sampling.halfLife(), sampling.minOverlap(), true));
    }

    /**
     * {@return this history with other names for some of its series}
     *
     * @param renaming from each name to itself, or to a new one
     * @throws IllegalArgumentException if two series would have one name
     */
    public History renamed(UnaryOperator<String> renaming) {
        return new History(graph(names().stream().map(renaming).toList()), series, changes, sampling);
    }

    /**
     * {@return the series from which a variable's own comes} That is itself if this history has it. An exchange rate
     * that it lacks comes from the fewest others that join its two currencies. Any other variable has none.
     *
     * @param variable such as {@code FX:CAD/AUD}, whose legs may be {@code FX:EUR/CAD} and {@code FX:EUR/AUD}
     */
    public List<String> sourcesOf(String variable) {
        Legs legs = legs(variable);
        return legs == null
                ? List.of()
                : legs.places().stream().map(names()::get).toList();
    }

    /**
     * {@return the history of those variables that have {@linkplain #sourcesOf sources} here, in their order}
     *
     * @param variables distinct names
     */
    public History among(List<String> variables) {
        List<String> found = new ArrayList<>();
        List<double[]> own = new ArrayList<>();
        List<@Nullable Change> kinds = new ArrayList<>();
        for (String variable : variables) {
            Legs legs = legs(variable);
            if (legs != null) {
                int first = legs.places().get(0);
                found.add(variable);
                own.add(legs.signs().equals(List.of(1)) ? series[first] : legs.combine(series));
                kinds.add(changes[first]);
            }
        }
        return new History(graph(found), own.toArray(double[][]::new), kinds.toArray(Change[]::new), sampling);
    }

    /**
     * {@return the correlation of each pair's changes, between the dates that both series have}
     *
     * @throws InvalidLevelException if log changes are set or plain, and the series has a level of 0 or less
     * @throws MatrixTooLargeException if a few matrices of all the series do not fit the heap
     */
    public Estimate estimate() {
        int n = series.length;
        return Heap.guard(n, () -> {
            Heap.check(n);
            Series[] cleaned = sampling.plain()
                    ? new Series[0]
                    : IntStream.range(0, n).parallel().mapToObj(this::cleaned).toArray(Series[]::new);
            for (int a = 0; a < n; a++) {
                if (usual(a) == ChangeKind.LOG
                        && (sampling.plain() || (isFixed(a) && cleaned[a].kind() != ChangeKind.LOG))) {
                    requireAbove(
                            a,
                            0,
                            sampling.plain() ? new BitSet() : cleaned[a].codes(),
                            "Log changes need levels above 0: use withChange, with DIFFERENCE or NONE.");
                }
            }
            ChangeKind.unify(
                    cleaned,
                    a -> !isFixed(a) && usual(a) == ChangeKind.LOG,
                    a -> new Series(series[a], ChangeKind.DIFFERENCE, true));
            int[][] leaders = sampling.step() == 1 ? Lags.synchronise(cleaned) : new int[0][];
            List<ChangeKind> kinds = IntStream.range(0, n)
                    .mapToObj(a -> sampling.plain() ? usual(a) : cleaned[a].kind())
                    .toList();
            Changes[] all = IntStream.range(0, n)
                    .parallel()
                    .mapToObj(a -> sampling.plain()
                            ? Changes.plain(series[a], usual(a), sampling.step())
                            : Changes.of(cleaned[a], usual(a), sampling.step()))
                    .toArray(Changes[]::new);
            Pairwise.PairEstimates found = Pairwise.of(all, sampling, 0);
            return new Estimate(
                    this,
                    found,
                    kinds.stream().map(kind -> Change.valueOf(kind.name())).toList(),
                    Correction.of(names(), cleaned, leaders, found.stampedEarly()));
        });
    }

    @Override
    public String toString() {
        return "History[" + series.length + " series, " + (series.length == 0 ? 0 : series[0].length) + " rows]";
    }

    /** {@return the least number of independent changes that gives a pair an estimate} */
    public int minOverlap() {
        return sampling.minOverlap();
    }

    boolean isPlain() {
        return sampling.plain();
    }

    /**
     * The plain estimate, in which a series that has no log changes takes these kinds. It is known already among the
     * series that have a row in the given triangle.
     */
    Estimate.Other plainEstimate(List<Change> found, double[][] known) {
        int n = series.length;
        int[] places = new int[n];
        int first = (int) Arrays.stream(known).filter(row -> row.length > 0).count();
        for (int a = 0, early = 0, late = first; a < n; a++) {
            places[a] = known[a].length > 0 ? early++ : late++;
        }
        if (first == n) {
            return (a, b) -> known[b][a];
        }
        Changes[] all = new Changes[n];
        IntStream.range(0, n).parallel().forEach(a -> {
            boolean fits =
                    usual(a) != ChangeKind.LOG || Arrays.stream(series[a]).noneMatch(value -> value <= 0);
            ChangeKind other = found.get(a) == Change.NONE ? ChangeKind.NONE : ChangeKind.DIFFERENCE;
            all[places[a]] = Changes.plain(series[a], fits ? usual(a) : other, sampling.step());
        });
        double[][] rest = Pairwise.of(all, sampling, first).matrix();
        return (a, b) -> Math.max(places[a], places[b]) < first
                ? known[b][a]
                : rest[Math.min(places[a], places[b])][Math.max(places[a], places[b])];
    }

    private static CorrelationGraph graph(List<String> names) {
        return CorrelationGraph.of(names, new int[0], new int[0]);
    }

    private History with(Sampling other) {
        return new History(names, series, changes, other);
    }

    private @Nullable Legs legs(String variable) {
        return names.contains(variable)
                ? new Legs(List.of(names.indexOf(variable)), List.of(1))
                : Legs.of(variable, names());
    }

    private Series cleaned(int a) {
        return new Series(series[a], usual(a), isFixed(a));
    }

    private boolean isFixed(int a) {
        return changes[a] != null;
    }

    /** The kind that was set, or else that of the name. */
    private ChangeKind usual(int a) {
        Change set = changes[a];
        return set != null
                ? ChangeKind.valueOf(set.name())
                : RATE.matcher(names().get(a)).matches() ? ChangeKind.DIFFERENCE : ChangeKind.LOG;
    }

    private void requireAbove(int a, double limit, BitSet gaps, String advice) {
        double[] values = series[a];
        for (int t = 0; t < values.length; t++) {
            if ((values[t] <= limit && !gaps.get(t)) || values[t] == Double.POSITIVE_INFINITY) {
                throw new InvalidLevelException(names().get(a), t, values[t], advice);
            }
        }
    }

    private static void require(boolean holds, String rule, Number value) {
        if (!holds) {
            throw new IllegalArgumentException("The " + rule + ", but is " + value + ".");
        }
    }
}
