package org.corrfill.completion.history;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What one series really observed, as levels whose differences are its changes.
 *
 * <p>Codes for a gap and stale repeats are no observations, so a change runs across them. A jump or a long gap ends a
 * segment, and no change runs from one segment to another. Returns are added up to levels, which need a row before the
 * first return. So row t of the history is row t + 1 here. It is not changed once it is synchronised.
 */
public final class Series {
    /** A jump is over so many standard deviations of its series' smaller moves. */
    private static final double JUMP = 8;

    /** At most this share of the moves are jumps. */
    private static final double MOST_JUMPS = 0.2;

    /** A long gap is over so many usual spacings. */
    private static final int LONG = 10;

    /** A series is coarse beside one whose observations are so many times as close. */
    private static final int COARSE = 4;

    /** A coarse series' date can take a fine one's value of so many spacings ago, as a Sunday takes Friday's. */
    private static final int CARRIED = 3;

    /** Carried forward over the rows without an observation. */
    final double[] levels;

    final int[] segments;
    private final boolean whole;
    final BitSet observed = new BitSet();
    private final BitSet codes;
    private final BitSet stale;
    private final BitSet jumps;
    private final ChangeKind kind;

    /** The median number of rows from one observation to the next. */
    private final int spacing;

    /**
     * Takes the values, with NaN for gaps.
     *
     * @param usual the kind for its name, which the values may overrule unless it is fixed
     */
    public Series(double[] values, ChangeKind usual, boolean fixed) {
        levels = new double[values.length + 1];
        levels[0] = Double.NaN;
        System.arraycopy(values, 0, levels, 1, values.length);
        segments = new int[levels.length];
        codes = Placeholders.codes(levels);
        IntStream.range(0, levels.length).filter(t -> !Double.isNaN(levels[t])).forEach(observed::set);
        observed.andNot(codes);
        BitSet breaks = new BitSet();
        double centre = ChangeKind.centreOfReturns(levels, rows());
        boolean returns = fixed ? usual == ChangeKind.NONE : !Double.isNaN(centre);
        if (returns) {
            addUp(Double.isNaN(centre) ? 0 : centre, breaks);
        }
        stale = Placeholders.stale(levels, rows());
        stale.andNot(breaks);
        observed.andNot(stale);
        int[] rows = rows();
        spacing = spacing(rows);
        for (int k = 1; k < rows.length; k++) {
            breaks.set(rows[k], breaks.get(rows[k]) || rows[k] - rows[k - 1] > LONG * spacing);
        }
        kind = returns
                ? ChangeKind.NONE
                : usual == ChangeKind.LOG && takeLogs(rows, breaks, fixed) ? ChangeKind.LOG : ChangeKind.DIFFERENCE;
        jumps = jumps(rows, breaks);
        breaks.or(jumps);
        for (int t = 1; t < segments.length; t++) {
            segments[t] = segments[t - 1] + (breaks.get(t) ? 1 : 0);
        }
        whole = breaks.nextSetBit(observed.nextSetBit(0) + 1) < 0;
        add(new double[levels.length]);
    }

    /** The same with each value moved to the end of the period that its row starts. */
    private Series(Series early) {
        levels = new double[early.levels.length];
        segments = new int[levels.length];
        whole = early.whole;
        codes = early.codes;
        stale = early.stale;
        jumps = early.jumps;
        kind = early.kind;
        spacing = early.spacing;
        int[] rows = early.rows();
        for (int k = 0; k < rows.length; k++) {
            int end = k + 1 < rows.length && rows[k + 1] - rows[k] < 2 * spacing ? rows[k + 1] : rows[k] + spacing;
            if (end <= levels.length) {
                observed.set(end - 1);
                levels[end - 1] = early.levels[rows[k]];
                segments[end - 1] = early.segments[rows[k]];
            }
        }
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
        return levels.length - observed.length() > LONG * spacing ? Math.max(-1, observed.length() - 2) : -1;
    }

    boolean isCoarseBeside(Series other) {
        return spacing >= COARSE * other.spacing;
    }

    /** Null unless it could be coarse beside another. */
    @Nullable
    Series atPeriodEnds() {
        return spacing < COARSE ? null : new Series(this);
    }

    /** The rows at which it has a value for a coarse series. */
    BitSet carried() {
        BitSet rows = new BitSet();
        observed.stream().forEach(t -> rows.set(t, Math.min(levels.length, t + CARRIED * spacing + 1)));
        return rows;
    }

    /** NaN across a jump or a long gap. */
    double change(int from, int to) {
        return whole || segments[from] == segments[to] ? levels[to] - levels[from] : Double.NaN;
    }

    int[] rows() {
        int[] rows = new int[observed.cardinality()];
        for (int k = 0, t = -1; k < rows.length; k++) {
            t = observed.nextSetBit(t + 1);
            rows[k] = t;
        }
        return rows;
    }

    /** Adds to the observed levels. */
    void add(double[] more) {
        double last = 0;
        for (int t = 0; t < levels.length; t++) {
            last = observed.get(t) ? levels[t] + more[t] : last;
            levels[t] = last;
        }
    }

    private static int spacing(int[] rows) {
        int[] spans = new int[Math.max(0, rows.length - 1)];
        Arrays.setAll(spans, k -> rows[k + 1] - rows[k]);
        Arrays.sort(spans);
        return spans.length == 0 ? 1 : spans[(spans.length - 1) / 2];
    }

    /** A return spans the usual spacing. After a missing one, it starts a new segment. */
    private void addUp(double centre, BitSet breaks) {
        int[] rows = rows();
        int usual = spacing(rows);
        double level = 0;
        for (int k = 0; k < rows.length; k++) {
            int start = Math.max(0, rows[k] - usual);
            if (k == 0 || 2 * (rows[k] - rows[k - 1]) > 3 * usual) {
                observed.set(start);
                breaks.set(start);
                levels[start] = level;
            }
            level += levels[rows[k]] - centre;
            levels[rows[k]] = level;
        }
    }

    /** Replaces the levels by their logarithms, unless differences are the better kind. */
    private boolean takeLogs(int[] rows, BitSet breaks, boolean fixed) {
        double[] logs = new double[levels.length];
        for (int t : rows) {
            if (levels[t] <= 0) {
                return false;
            }
            logs[t] = StrictMath.log(levels[t]);
        }
        if (!fixed) {
            BitSet left = jumps(rows, breaks);
            left.or(breaks);
            if (ChangeKind.favoursDifferences(levels, logs, rows, left)) {
                return false;
            }
        }
        System.arraycopy(logs, 0, levels, 0, logs.length);
        return true;
    }

    /** A move over more rows than usual is scaled down by the root of how many times more. */
    private BitSet jumps(int[] rows, BitSet breaks) {
        double[] sizes = new double[rows.length];
        for (int k = 1; k < rows.length; k++) {
            double spans = Math.max(1, (double) (rows[k] - rows[k - 1]) / spacing);
            sizes[k] = breaks.get(rows[k]) ? 0 : Math.abs(levels[rows[k]] - levels[rows[k - 1]]) / Math.sqrt(spans);
        }
        double[] sorted = sizes.clone();
        Arrays.sort(sorted);
        int still = (int) Arrays.stream(sorted).takeWhile(size -> size == 0).count();
        double least = Double.POSITIVE_INFINITY;
        double squares = 0;
        for (int k = still; k < sorted.length && least > sorted[k]; k++) {
            double size = sorted[k] / sorted[(still + sorted.length) / 2];
            int smaller = k - still;
            if (smaller >= (1 - MOST_JUMPS) * (sorted.length - still)
                    && size * size * smaller > JUMP * JUMP * squares) {
                least = sorted[k];
            }
            squares += size * size;
        }
        BitSet found = new BitSet();
        for (int k = 1; k < rows.length; k++) {
            found.set(rows[k], sizes[k] >= least);
        }
        return found;
    }
}
