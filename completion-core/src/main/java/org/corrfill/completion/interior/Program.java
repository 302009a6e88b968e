package org.corrfill.completion.interior;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.linalg.RowLoops;
import org.jspecify.annotations.Nullable;

/**
 * Minimise ½ Σ w (X − A)² + ⟨C,X⟩ − t over positive semidefinite X.
 *
 * <p>An entry of weight 0 is free. One of infinite weight is fixed at A + t D, where the direction D and with it t are
 * optional. Entries that are not fixed may have bounds. At first the diagonal is fixed at 1 and all else is free.
 */
public final class Program {
    public static final double FIXED = Double.POSITIVE_INFINITY;

    /** Up to this weight, what is converged for the heavy entries is so for the light ones. */
    static final double WIDE = 1e3;

    /** Holds where sign × (X − limit) is not negative. */
    record Bound(int row, int column, int sign, double limit) {}

    final int size;
    final double[][] value;
    final double[][] weight;
    final List<Bound> bounds = new ArrayList<>();
    double @Nullable [][] direction;
    double @Nullable [][] cost;

    public Program(int size) {
        this.size = size;
        value = RowLoops.square(size);
        weight = RowLoops.square(size);
        setDiagonal(1);
    }

    public void setDiagonal(double variance) {
        for (int i = 0; i < size; i++) {
            set(i, i, variance, FIXED);
        }
    }

    public void set(int i, int j, double target, double w) {
        put(value, i, j, target);
        put(weight, i, j, w);
    }

    /** Lets a fixed entry move with t. */
    public void setDirection(int i, int j, double slope) {
        if (direction == null) {
            direction = RowLoops.square(size);
        }
        put(direction, i, j, slope);
    }

    public void setCost(int i, int j, double price) {
        if (cost == null) {
            cost = RowLoops.square(size);
        }
        put(cost, i, j, price);
    }

    /** Keeps an entry that is not fixed within two ends, which may be infinite. Equal ends fix it. */
    public void bound(int i, int j, double lower, double upper) {
        if (upper - lower < InteriorTolerances.NO_INTERIOR) {
            set(i, j, lower, FIXED);
            return;
        }
        if (Double.isFinite(lower)) {
            bounds.add(new Bound(i, j, 1, lower));
        }
        if (Double.isFinite(upper)) {
            bounds.add(new Bound(i, j, -1, upper));
        }
    }

    /** Roughly the multiplications in a whole solve, or infinity if its Newton system has too many rows. */
    public double work(Control control) {
        return Side.cheapest(this, false).work(this, control.get(Thresholds.NEWTON_ROWS));
    }

    /** The same where it takes extended precision, counted as if that were no slower. */
    public double extendedWork(Control control) {
        return Side.cheapest(this, true).work(this, control.get(Thresholds.NEWTON_ROWS));
    }

    /** The same for a program with so many fixed pairs and no other that is weighted or bounded. */
    public static double work(int size, long fixedPairs, Control control) {
        long rows = Math.min(size + fixedPairs, size * (size - 1L) / 2 - fixedPairs);
        return Side.KNOWN.work(size, (double) rows, control.get(Thresholds.NEWTON_ROWS));
    }

    /** The fixed entries at t = 0 and the bounds, with no objective. */
    Program constraints() {
        Program copy = new Program(size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                copy.set(i, j, value[i][j], isFixed(i, j) ? FIXED : 0);
            }
        }
        copy.bounds.addAll(bounds);
        return copy;
    }

    boolean isFixed(int i, int j) {
        return weight[i][j] == FIXED;
    }

    double fixedAt(int i, int j, double t) {
        return direction == null ? value[i][j] : value[i][j] + t * direction[i][j];
    }

    /** Copies the fixed entries of one matrix to another, and returns that. */
    double[][] copyFixed(double[][] from, double[][] to) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                to[i][j] = isFixed(i, j) ? from[i][j] : to[i][j];
            }
        }
        return to;
    }

    double largestWeightedChange(double[][] from, double[][] to) {
        double largest = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                largest = Math.max(largest, weight[i][j] > 0 ? Math.abs(to[i][j] - from[i][j]) : 0);
            }
        }
        return largest;
    }

    /** Whether a weight is far above the lightest, which is 1. */
    public boolean hasWideWeights() {
        return Arrays.stream(weight).flatMapToDouble(Arrays::stream).anyMatch(w -> w > WIDE && w != FIXED);
    }

    boolean isQuadratic() {
        return commonWeight() > 0;
    }

    /** The weight that most weighted entries have, if they mostly agree; 0 if there are none. */
    double commonWeight() {
        double leader = 0;
        int lead = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                if (weight[i][j] > 0 && !isFixed(i, j)) {
                    leader = lead == 0 ? weight[i][j] : leader;
                    lead += weight[i][j] == leader ? 1 : -1;
                }
            }
        }
        return leader;
    }

    static void put(double[][] matrix, int i, int j, double entry) {
        matrix[i][j] = entry;
        matrix[j][i] = entry;
    }
}
