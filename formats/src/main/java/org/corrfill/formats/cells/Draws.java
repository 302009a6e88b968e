package org.corrfill.formats.cells;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.Sampler;

/**
 * Correlated normal draws, a row for each, which are made as they are written.
 *
 * <p>The uniform numbers are those of SplitMix64 (Steele, Lea and Flood, 2014), which can start at any place, and Box
 * and Muller's transform makes them normal. Both are spelled out here so that no JDK can change a draw.
 *
 * @param variables the names of the sampler's variables
 * @param sampler what correlates a draw
 * @param parts the number of draws
 * @param seed any number
 */
public record Draws(List<String> variables, Sampler sampler, int parts, long seed) implements OutputTable {
    private static final long GAMMA = 0x9e3779b97f4a7c15L;

    @Override
    public long rows() {
        return parts + 1L;
    }

    @Override
    public int columns() {
        return variables.size();
    }

    @Override
    public int labelColumns() {
        return 0;
    }

    @Override
    public int entryColumns() {
        return 0;
    }

    @Override
    public boolean holdsCorrelations() {
        return false;
    }

    @Override
    public void header(CellSink cells) {
        IntStream.range(0, columns()).forEach(cells::label);
        cells.endRow();
    }

    @Override
    public void body(int draw, CellSink cells) {
        double[] normals = new double[columns()];
        long first = (long) draw * (normals.length + normals.length % 2);
        for (int v = 0; v < normals.length; v += 2) {
            double radius = Math.sqrt(-2 * StrictMath.log(1 - uniform(first + v)));
            double angle = 2 * Math.PI * uniform(first + v + 1);
            normals[v] = radius * StrictMath.cos(angle);
            if (v + 1 < normals.length) {
                normals[v + 1] = radius * StrictMath.sin(angle);
            }
        }
        sampler.correlate(normals);
        Arrays.stream(normals).forEach(cells::number);
        cells.endRow();
    }

    /** The number at a place in the seed's sequence, from 0 up to but not including 1. */
    private double uniform(long place) {
        long z = seed + (place + 1) * GAMMA;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return ((z ^ (z >>> 31)) >>> 11) * 0x1p-53;
    }
}
