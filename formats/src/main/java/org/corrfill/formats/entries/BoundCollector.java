package org.corrfill.formats.entries;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.graph.CorrelationGraph;

/** Intersects the bounds of each pair as they are read. They are kept as numbers, as the entries of a table are. */
public final class BoundCollector {
    private final PairIndex index = new PairIndex();
    private int[] ends = new int[16];
    private double[] limits = new double[16];
    private int[] lines = new int[8];
    private int count;

    /** Takes a row whose names are these two variables, and whose ends are signed as they are. */
    public void add(int a, int b, Bound row) {
        int pair = index.putIfAbsent(a, b);
        if (pair < 0) {
            if (2 * count == ends.length) {
                ends = Arrays.copyOf(ends, 3 * count / 2 * 2);
                limits = Arrays.copyOf(limits, ends.length);
            }
            ends[2 * count] = Math.min(a, b);
            ends[2 * count + 1] = Math.max(a, b);
            limits[2 * count] = row.lower();
            limits[2 * count + 1] = row.upper();
            lines = count == lines.length ? Arrays.copyOf(lines, ends.length / 2) : lines;
            lines[count++] = (int) Math.min(row.line(), Integer.MAX_VALUE);
            return;
        }
        limits[2 * pair] = Math.max(limits[2 * pair], row.lower());
        limits[2 * pair + 1] = Math.min(limits[2 * pair + 1], row.upper());
        if (limits[2 * pair] > limits[2 * pair + 1]) {
            throw new InvalidTableException(
                    Code.DISAGREEMENT,
                    row.line(),
                    "no value of " + row.name() + " is within both these bounds and its earlier ones, which start on"
                            + " line " + lines[pair] + ". Widen or remove one of them.");
        }
    }

    /** The pairs that have bounds. */
    public CorrelationGraph graph(List<String> variables) {
        return CorrelationGraph.of(
                variables,
                IntStream.range(0, count).map(p -> ends[2 * p]).toArray(),
                IntStream.range(0, count).map(p -> ends[2 * p + 1]).toArray());
    }

    /** The lower ends for side 0, and the upper ones for side 1. */
    public double[] limits(int side) {
        return IntStream.range(0, count).mapToDouble(p -> limits[2 * p + side]).toArray();
    }
}
