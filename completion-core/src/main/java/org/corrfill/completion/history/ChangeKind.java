package org.corrfill.completion.history;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What is taken of a series, and how its values tell. */
public enum ChangeKind {
    LOG,
    DIFFERENCE,

    /** The values are returns already. */
    NONE;

    /** The fewest values that tell anything. */
    private static final int FEWEST = 10;

    /** Returns cross their centre at half of their steps, and at least at this share. */
    private static final double CROSSINGS = 0.15;

    /** Their autocorrelation is about 0, and that of levels about 1. */
    private static final double MEMORY = 0.5;

    /** The log likelihood that differences must gain for each change. Yields near 0 gain 1, shares in 2008 0.15. */
    private static final double CLEAR_GAIN = 0.25;

    /** The correlation that two kinds must cost a pair before one gives way. */
    private static final double BLURRED = 0.05;

    /**
     * Keeps a curve in one kind. A series takes differences after all if its log changes blur its correlation with one
     * whose values called for differences.
     *
     * @param free whether a series' values decided its kind
     * @param differenced gives a series with differences
     */
    public static void unify(Series[] series, IntPredicate free, IntFunction<Series> differenced) {
        Deque<Scaled> leaders = IntStream.range(0, series.length)
                .filter(a -> free.test(a) && series[a].kind() == DIFFERENCE)
                .mapToObj(a -> Scaled.of(series[a], 0))
                .collect(Collectors.toCollection(ArrayDeque::new));
        Map<Integer, List<Scaled>> rest = new TreeMap<>();
        for (int a = 0; a < series.length && !leaders.isEmpty(); a++) {
            if (free.test(a) && series[a].kind() == LOG) {
                rest.put(a, List.of(Scaled.of(series[a], 0), Scaled.of(differenced.apply(a), 0)));
            }
        }
        for (Scaled leader; (leader = leaders.poll()) != null; ) {
            for (int a : List.copyOf(rest.keySet())) {
                List<Scaled> both = Objects.requireNonNull(rest.get(a));
                double unblurred = leader.correlation(both.get(1));
                if (unblurred > 0.5 && unblurred > leader.correlation(both.get(0)) + BLURRED) {
                    series[a] = differenced.apply(a);
                    leaders.add(both.get(1));
                    rest.remove(a);
                }
            }
        }
    }

    /** The centre of returns, which is 0, or 1 for gross ones. NaN if the values have a memory, as levels do. */
    static double centreOfReturns(double[] values, int[] rows) {
        for (double centre = 0; centre <= 1 && rows.length >= FEWEST; centre++) {
            int crossings = 0;
            int away = 0;
            double size = 0;
            double side = 0;
            for (int t : rows) {
                double own = Math.signum(values[t] - centre);
                crossings += own * side < 0 ? 1 : 0;
                away += own == 0 ? 0 : 1;
                side = own == 0 ? side : own;
                size += Math.abs(values[t] - centre);
            }
            double squares = 0;
            double products = 0;
            double last = 0;
            for (int k = 0; k < rows.length && crossings > CROSSINGS * away; k++) {
                // Clipping keeps one bad tick from hiding the memory.
                double x = Math.max(-3, Math.min(3, (values[rows[k]] - centre) / (size / away)));
                squares += x * x;
                products += x * last;
                last = x;
            }
            if (products < MEMORY * squares) {
                return centre;
            }
        }
        return Double.NaN;
    }

    /** Whether normal differences explain positive levels clearly better than normal log changes do, but for jumps. */
    static boolean favoursDifferences(double[] levels, double[] logs, int[] rows, BitSet jumps) {
        double differences = 0;
        double logChanges = 0;
        double scale = 0;
        int count = 0;
        for (int k = 1; k < rows.length; k++) {
            if (!jumps.get(rows[k])) {
                double difference = (levels[rows[k]] - levels[rows[k - 1]]) / levels[rows[0]];
                double logChange = logs[rows[k]] - logs[rows[k - 1]];
                differences += difference * difference;
                logChanges += logChange * logChange;
                scale += (logs[rows[k]] + logs[rows[k - 1]]) / 2 - logs[rows[0]];
                count++;
            }
        }
        return count >= FEWEST && StrictMath.log(logChanges / differences) / 2 + scale / count > CLEAR_GAIN;
    }
}
