package org.corrfill.completion.history;

/**
 * The changes of one series that bridge its gaps, scaled and centred. With another series' changes over the same rows,
 * they give their part of a pair's sums.
 */
final class Bridges {
    /** The weighted sums of some changes, x of this series and y of the other, and the sums of the weights. */
    record Sums(int count, double total, double squared, double x, double y, double xx, double yy, double xy) {
        static final Sums NONE = new Sums(0, 0, 0, 0, 0, 0, 0, 0);
    }

    private final Series series;
    private final double scale;
    private final double mean;
    private final int step;

    /** By gap: the observations around it, the change between them, and its weight. */
    private final int[] starts;

    private final int[] ends;
    private final double[] changes;
    private final double[] weights;

    /** Takes the weight of each age. */
    Bridges(Series series, double scale, double mean, int step, double[] byAge) {
        this.series = series;
        this.scale = scale;
        this.mean = mean;
        this.step = step;
        int[] edges = series.seen.edges;
        int count = Math.max(0, edges.length / 2 - 1);
        starts = new int[count];
        ends = new int[count];
        changes = new double[count];
        weights = new double[count];
        for (int k = 0; k < count; k++) {
            starts[k] = edges[2 * k + 1] - 1;
            ends[k] = edges[2 * k + 2];
            changes[k] = change(starts[k], ends[k]);
            weights[k] = byAge[byAge.length - 1 - ends[k]];
        }
    }

    /**
     * Over the pair's changes that end where this series resumes, and span more than the step.
     *
     * @param shared whether those count at which the other resumes too
     */
    Sums with(Bridges other, boolean shared) {
        double[] levels = other.series.levels;
        int back = shared ? 0 : 1;
        int count = 0;
        double total = 0;
        double squared = 0;
        double x = 0;
        double y = 0;
        double xx = 0;
        double yy = 0;
        double xy = 0;
        for (int k = 0; k < ends.length; k++) {
            int to = ends[k];
            double dx = changes[k];
            double dy = other.change(starts[k], to);
            if (Double.isNaN(dx + dy + levels[to - back]) || to - starts[k] <= step) {
                // The other series may have a gap that joins this one.
                int from = Double.isNaN(levels[to] + levels[to - back])
                        ? -1
                        : series.seen.sharedBefore(other.series.seen, to);
                if (from < 0 || to - from <= step) {
                    continue;
                }
                dx = change(from, to);
                dy = other.change(from, to);
                if (Double.isNaN(dx + dy)) {
                    continue;
                }
            }
            double weight = weights[k];
            count++;
            total += weight;
            squared += weight * weight;
            x += weight * dx;
            y += weight * dy;
            xx += weight * dx * dx;
            yy += weight * dy * dy;
            xy += weight * dx * dy;
        }
        return new Sums(count, total, squared, x, y, xx, yy, xy);
    }

    /** The rows that its own changes span, of those that are longer than the step. */
    long spanned() {
        long rows = 0;
        for (int k = 0; k < ends.length; k++) {
            rows += ends[k] - starts[k] > step && !Double.isNaN(changes[k]) ? ends[k] - starts[k] : 0;
        }
        return rows;
    }

    private double change(int from, int to) {
        return series.change(from, to) * scale - mean;
    }
}
