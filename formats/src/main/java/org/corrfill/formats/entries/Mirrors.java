package org.corrfill.formats.entries;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.graph.CorrelationGraph;

/** Mirrored cells that differ: by the last digit, of which one is kept, or by any amount if the mean is asked for. */
final class Mirrors {
    private static final int LEAST_PLACES = 3;
    /** The most that a last digit may be worth as a correlation, since small covariances have many leading zeros. */
    private static final double LAST_DIGIT = 0.01;

    private int[] ends = new int[16];
    private double[] mirrors = new double[8];
    private int count;
    private double widest;
    private String widestPair = "";
    private long lastDigits;

    /** Whether two values differ by one unit in the last of three or more decimals. If so, it is counted. */
    boolean differInLastDigit(Cell cell, double value, double earlier, double scale) {
        BigDecimal gap = decimal(value).subtract(decimal(earlier)).abs();
        // A number without its trailing zeros has as many places as the other.
        double places = Math.max(gap.scale(), NumberReader.places(cell.text()));
        boolean close = places >= LEAST_PLACES
                && places == gap.scale()
                && gap.compareTo(gap.ulp()) == 0
                && !(scale > 0 && gap.doubleValue() > LAST_DIGIT * scale);
        lastDigits += close ? 1 : 0;
        return close;
    }

    /** Keeps a pair's second value, for the mean. */
    void add(int a, int b, Cell cell, double value, double earlier) {
        if (count == mirrors.length) {
            mirrors = Arrays.copyOf(mirrors, 2 * count);
            ends = Arrays.copyOf(ends, 4 * count);
        }
        ends[2 * count] = a;
        ends[2 * count + 1] = b;
        mirrors[count++] = value;
        if (Math.abs(value - earlier) > widest) {
            widest = Math.abs(value - earlier);
            widestPair = cell.described() + " and its mirror image, " + Digits.of(earlier);
        }
    }

    /** Puts the means in place of the first values, and returns the pairs that have one. */
    BitSet average(CorrelationGraph graph, double[] values, double[] variances) {
        BitSet averaged = new BitSet();
        for (int at = 0; at < count; at++) {
            int pair = graph.pairIndex(ends[2 * at], ends[2 * at + 1]);
            if (averaged.get(pair)) {
                throw new InvalidTableException(
                        Code.DISAGREEMENT,
                        name(graph, at) + " has more than two values. Give each pair at most once in each direction.");
            }
            double scale = Math.sqrt(variances[ends[2 * at]]) * Math.sqrt(variances[ends[2 * at + 1]]);
            double unit = scale > 0 ? scale : 1;
            if (Math.max(Math.abs(values[pair]), Math.abs(mirrors[at])) > EntryCollector.FAR * unit
                    && Math.abs(values[pair] - mirrors[at]) > unit / 2) {
                throw new InvalidTableException(
                        Code.DISAGREEMENT,
                        name(graph, at) + " is given as " + Digits.of(values[pair]) + " and as "
                                + Digits.of(mirrors[at])
                                + ", which cannot estimate the same thing, so their mean would be wrong."
                                + " Correct one of them.");
            }
            averaged.set(pair);
            // In decimal, so that 0.1 and 0.2 give 0.15.
            values[pair] = decimal(values[pair])
                    .add(decimal(mirrors[at]))
                    .multiply(BigDecimal.valueOf(5, 1))
                    .doubleValue();
        }
        return averaged;
    }

    List<String> notes() {
        List<String> notes = new ArrayList<>();
        if (lastDigits > 0) {
            notes.add("Pairs whose two values differ by one in the last digit, of which one is kept: " + lastDigits
                    + ".");
        }
        if (count > 0) {
            notes.add("Pairs that take the mean of two values: " + count + ". Furthest apart are " + widestPair + ".");
        }
        return notes;
    }

    private String name(CorrelationGraph graph, int at) {
        return "(" + Cell.shown(graph.variables().get(ends[2 * at])) + ","
                + Cell.shown(graph.variables().get(ends[2 * at + 1])) + ")";
    }

    private static BigDecimal decimal(double value) {
        return new BigDecimal(Digits.of(value));
    }
}
