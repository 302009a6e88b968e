package org.corrfill.completion.history;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The changes of two series between the dates that both have, and Pearson's weighted correlation of them. It is filled
 * again for each pair. Not thread-safe.
 */
final class Sample {
    private final int step;
    private final boolean plain;
    private final double[] weights;
    private final int[] edges;

    /** By change: the two values, and the row at which it ends. */
    private final double[] x;

    private final double[] y;
    private final int[] ends;
    private int size;

    /** How many of them span just the step, and so may overlap. */
    private int stepped;

    /** The rows that they span together. */
    private long spanned;

    /** What {@link #correlation} found: the number of independent changes, and the first series' deviation per row. */
    double count;

    double deviation;

    /** Takes the weight of each age. In a plain sample, every change counts as independent. */
    Sample(int step, double[] weights, boolean plain) {
        this.plain = plain;
        this.step = step;
        this.weights = weights;
        edges = new int[weights.length + 1];
        x = new double[weights.length];
        y = new double[weights.length];
        ends = new int[weights.length];
    }

    /** Starts again with the changes that bridge more rows than the step, between the rows that both have. */
    void bridge(@Nullable Series a, @Nullable Series b) {
        size = 0;
        stepped = 0;
        spanned = 0;
        if (a == null || b == null) {
            return;
        }
        int count = a.seen.sharedEdges(b.seen, edges);
        for (int k = 2; k < count; k += 2) {
            int from = edges[k - 1] - 1;
            if (edges[k] - from > step) {
                add(a.change(from, edges[k]), b.change(from, edges[k]), from, edges[k]);
            }
        }
    }

    /** Adds the changes over the step. */
    void addSteps(Changes a, Changes b) {
        int bridges = size;
        int count = a.present.sharedEdges(b.present, edges);
        for (int k = 0; k < count; k += 2) {
            for (int t = edges[k]; t < edges[k + 1]; t++) {
                add(a.at(t), b.at(t), t - step, t);
            }
        }
        stepped = size - bridges;
    }

    /**
     * What so many changes are worth, of which some overlap. A correlation from n overlapping sums of s terms has the
     * variance of one from 3sn / (2s² + 1) independent ones. Unequal weights leave the share (Σw)² / nΣw² of that.
     */
    double worth(int all, int overlapping, double total, double squares) {
        double count = all - overlapping + overlapping * (3.0 * step / (2.0 * step * step + 1));
        return all == 0 || plain ? all : count * (total * total / (all * squares));
    }

    /** That for one row, from the weighted squares about the mean and the mean span of a change. */
    static double deviation(double about, double total, double squares, double span) {
        return Math.sqrt(about / (total - squares / total) / span);
    }

    /** By West's updates, which lose no digits. It is NaN if either series is constant. */
    double correlation(Changes a, Changes b) {
        int last = Arrays.stream(ends, 0, size).max().orElse(0);
        double total = 0;
        double squares = 0;
        double meanX = 0;
        double meanY = 0;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int k = size - 1; k >= 0; k--) {
            double weight = weights[last - ends[k]];
            double dx = (x[k] - x[size - 1]) * a.scale - meanX;
            double dy = (y[k] - y[size - 1]) * b.scale - meanY;
            double share = weight == 0 ? 0 : weight / (total + weight);
            xx += share * total * dx * dx;
            xy += share * total * dx * dy;
            yy += share * total * dy * dy;
            meanX += share * dx;
            meanY += share * dy;
            total += weight;
            squares += weight * weight;
        }
        count = worth(size, stepped, total, squares);
        boolean varies = Math.sqrt(xx / total) > a.noise * a.scale;
        deviation = varies ? deviation(xx, total, squares, (double) spanned / size) / a.scale : 0;
        return varies && Math.sqrt(yy / total) > b.noise * b.scale ? xy / Math.sqrt(xx * yy) : Double.NaN;
    }

    private void add(double first, double second, int from, int to) {
        if (!Double.isNaN(first + second)) {
            x[size] = first;
            y[size] = second;
            ends[size++] = to;
            spanned += (long) to - from;
        }
    }
}
