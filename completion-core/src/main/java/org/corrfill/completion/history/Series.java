package org.corrfill.completion.history;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.RowLoops;
import org.jspecify.annotations.Nullable;

/**
 * What one series really observed, as levels whose differences are its changes.
 *
 * <p>Codes for a gap and stale repeats are no observations, so a change runs across them. A jump or a long gap ends a
 * segment, and no change runs from one segment to another. Returns are added up to levels, which need a row before the
 * first return. So row t of the history is row t + 1 here. It is not changed once it is synchronised.
 */
public final class Series {
    /** A long gap is over so many usual spacings. */
    private static final int LONG = 10;

    /** A series is coarse beside one whose observations are so many times as close. */
    private static final int COARSE = 4;

    /** A coarse series' date can take a fine one's value of so many spacings ago, as a Sunday takes Friday's. */
    private static final int CARRIED = 3;

    /** NaN in the rows without an observation. */
    final double[] levels;

    /** Each row's segment, or null if there is only one. */
    private final int @Nullable [] segments;

    /** The rows with an observation, as a set and as a list. */
    final Rows seen;

    final int[] rows;
    private final BitSet codes;
    private final BitSet stale;
    private final BitSet jumps;
    private final ChangeKind kind;

    /** The median number of rows from one observation to the next. */
    private final int spacing;

    private boolean synchronised;

    /**
     * Takes the values, with NaN for gaps.
     *
     * @param usual the kind for its name, which the values may overrule unless it is fixed
     */
    public Series(double[] values, ChangeKind usual, boolean fixed) {
        levels = new double[values.length + 1];
        levels[0] = Double.NaN;
        System.arraycopy(values, 0, levels, 1, values.length);
        codes = Placeholders.codes(levels);
        codes.stream().forEach(t -> levels[t] = Double.NaN);
        BitSet breaks = new BitSet();
        int[] all = Rows.of(levels).list();
        double centre = ChangeKind.centreOfReturns(levels, all);
        boolean returns = fixed ? usual == ChangeKind.NONE : !Double.isNaN(centre);
        if (returns) {
            addUp(all, Double.isNaN(centre) ? 0 : centre, breaks);
            all = Rows.of(levels).list();
        }
        stale = Placeholders.stale(levels, all);
        stale.andNot(breaks);
        stale.stream().forEach(t -> levels[t] = Double.NaN);
        seen = Rows.of(levels);
        rows = stale.isEmpty() ? all : seen.list();
        spacing = spacing(rows);
        addLongGaps(breaks);
        kind = returns
                ? ChangeKind.NONE
                : usual == ChangeKind.LOG && takeLogs(breaks, fixed) ? ChangeKind.LOG : ChangeKind.DIFFERENCE;
        jumps = Jumps.of(sizes(breaks), rows);
        breaks.or(jumps);
        segments = rows.length == 0 || breaks.nextSetBit(rows[0] + 1) < 0 ? null : segments(breaks);
    }

    /** The same observations in other rows: each row takes the one of its source, or none for -1. */
    private Series(Series own, int[] sources) {
        levels = IntStream.of(sources)
                .mapToDouble(t -> t < 0 ? Double.NaN : own.levels[t])
                .toArray();
        int[] parts = own.segments;
        segments = parts == null
                ? null
                : IntStream.of(sources).map(t -> parts[Math.max(0, t)]).toArray();
        seen = Rows.of(levels);
        rows = seen.list();
        codes = own.codes;
        stale = own.stale;
        jumps = own.jumps;
        kind = own.kind;
        spacing = own.spacing;
    }

    public ChangeKind kind() {
        return kind;
    }

    /** The history's rows that hold a code for a gap. */
    public BitSet codes() {
        return codes.get(1, levels.length);
    }

    /** Its rows that repeat a stale value. */
    public BitSet stale() {
        return stale.get(1, levels.length);
    }

    /** Its rows at which a jump lands. */
    public BitSet jumps() {
        return jumps.get(1, levels.length);
    }

    /** Its row of the last observation if a long gap follows that, and otherwise -1. */
    public int earlyEnd() {
        int last = rows.length == 0 ? 0 : rows[rows.length - 1];
        return levels.length - 1 - last > LONG * spacing ? last - 1 : -1;
    }

    /** Adds a multiple of a leader's changes to its levels. */
    void foretell(double slope, double[] changes) {
        RowLoops.add(levels, slope, changes, 0, levels.length);
        synchronised = true;
    }

    /** Whether its levels are those of this kind as they were given, in one segment. */
    boolean isAsGiven(ChangeKind usual) {
        return kind == usual
                && kind != ChangeKind.NONE
                && !synchronised
                && segments == null
                && codes.isEmpty()
                && stale.isEmpty();
    }

    boolean isCoarseBeside(Series other) {
        return spacing >= COARSE * other.spacing;
    }

    /** The same with each value at the end of the period that its row starts. Null if it is never coarse. */
    @Nullable
    Series atPeriodEnds() {
        if (spacing < COARSE) {
            return null;
        }
        int[] sources = noSources();
        for (int k = 0; k < rows.length; k++) {
            int end = k + 1 < rows.length && rows[k + 1] - rows[k] < 2 * spacing ? rows[k + 1] : rows[k] + spacing;
            if (end <= levels.length) {
                sources[end - 1] = rows[k];
            }
        }
        return new Series(this, sources);
    }

    /** The same with each value carried forward, for a coarse series. */
    Series carried() {
        int[] sources = noSources();
        for (int t : rows) {
            Arrays.fill(sources, t, Math.min(levels.length, t + CARRIED * spacing + 1), t);
        }
        return new Series(this, sources);
    }

    private int[] noSources() {
        int[] sources = new int[levels.length];
        Arrays.fill(sources, -1);
        return sources;
    }

    /** NaN across a jump or a long gap, or without both observations. */
    double change(int from, int to) {
        return segments == null || segments[from] == segments[to] ? levels[to] - levels[from] : Double.NaN;
    }

    /** Each change from one observation to the next, so many observations before its end, with NaN elsewhere. */
    double[] betweenObservations(int back) {
        double[] changes = new double[levels.length];
        Arrays.fill(changes, Double.NaN);
        for (int k = 1; k < rows.length; k++) {
            changes[rows[k - back]] = change(rows[k - 1], rows[k]);
        }
        return changes;
    }

    private static int spacing(int[] rows) {
        if (rows.length < 2) {
            return 1;
        }
        int[] counts = new int[rows[rows.length - 1] + 1];
        for (int k = 1; k < rows.length; k++) {
            counts[rows[k] - rows[k - 1]]++;
        }
        int median = 0;
        for (int shorter = 0; shorter < rows.length / 2; shorter += counts[median]) {
            median++;
        }
        return median;
    }

    private void addLongGaps(BitSet breaks) {
        for (int k = 1; k < rows.length; k++) {
            if (rows[k] - rows[k - 1] > LONG * spacing) {
                breaks.set(rows[k]);
            }
        }
    }

    private int[] segments(BitSet breaks) {
        int[] numbers = new int[levels.length];
        for (int t = 1; t < numbers.length; t++) {
            numbers[t] = numbers[t - 1] + (breaks.get(t) ? 1 : 0);
        }
        return numbers;
    }

    /** A return spans the usual spacing. After a missing one, it starts a new segment. */
    private void addUp(int[] rows, double centre, BitSet breaks) {
        int usual = spacing(rows);
        double level = 0;
        for (int k = 0; k < rows.length; k++) {
            int start = Math.max(0, rows[k] - usual);
            if (k == 0 || 2 * (rows[k] - rows[k - 1]) > 3 * usual) {

                breaks.set(start);
                levels[start] = level;
            }
            level += levels[rows[k]] - centre;
            levels[rows[k]] = level;
        }
    }

    /** Replaces the levels by their logarithms, unless differences are the better kind. */
    private boolean takeLogs(BitSet breaks, boolean fixed) {
        double[] logs = levels.clone();
        for (int t : rows) {
            if (levels[t] <= 0) {
                return false;
            }
            logs[t] = StrictMath.log(levels[t]);
        }
        if (!fixed) {
            BitSet left = Jumps.of(sizes(breaks), rows);
            left.or(breaks);
            if (ChangeKind.favoursDifferences(levels, logs, rows, left)) {
                return false;
            }
        }
        System.arraycopy(logs, 0, levels, 0, logs.length);
        return true;
    }

    /** A move over more rows than usual is scaled down by the root of how many times more. */
    private double[] sizes(BitSet breaks) {
        double[] sizes = new double[rows.length];
        for (int k = 1; k < rows.length; k++) {
            int span = rows[k] - rows[k - 1];
            double size = breaks.get(rows[k]) ? 0 : Math.abs(levels[rows[k]] - levels[rows[k - 1]]);
            sizes[k] = span > spacing ? size / Math.sqrt((double) span / spacing) : size;
        }
        return sizes;
    }
}
