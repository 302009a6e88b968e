package org.corrfill.completion.chordal;

import java.util.Arrays;
import java.util.Random;
import org.corrfill.completion.chordal.Block.State;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Lanczos;
import org.corrfill.completion.linalg.Parallel;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Validity;

/**
 * The completion of a chordal pattern, held as one regression for each clique.
 *
 * <p>With the clique's block written [C B'; B A], where C belongs to the separator, the new variables are B C⁻¹ times
 * the separator's plus L times independent noise, where L L' = A − B C⁻¹ B'. Their correlations with all earlier
 * variables are therefore W = B C⁻¹ D, where D holds the separator's.
 */
public final class SparseCholesky {
    private static final int TASKS = 32;
    private static final int PROBES = 3;
    private static final int DENSE_READ = 5000;
    private static final int LANCZOS_STEPS = 320;

    final CliqueLayout layout;
    /** The entries within cliques. */
    final double[] entries;
    /** In the same slots, the rows of [B C⁻¹ | L]. */
    final double[] rows;
    /** The worst state of any clique. The rows mean nothing if it is indefinite. */
    private final State state;

    private final boolean general;
    /** Negative until it is first asked for. */
    private volatile double smallest = -1;

    public SparseCholesky(CliqueLayout layout, double[] entries) {
        this(layout, entries, true);
    }

    /** A factor that tells whether it is valid and whether it is singular, and is of further use only if definite. */
    public static SparseCholesky trial(CliqueLayout layout, double[] entries) {
        return new SparseCholesky(layout, entries, false);
    }

    private SparseCholesky(CliqueLayout layout, double[] entries, boolean general) {
        this.general = general;
        this.layout = layout;
        this.entries = entries;
        rows = new double[entries.length];
        State found = factorAll(0);
        state = found == State.SINGULAR && general && magnifiesRounding() ? State.BLURRED : found;
        if (state == State.BLURRED) {
            factorAll(lift());
        }
    }

    public boolean isSingular() {
        return state != State.DEFINITE;
    }

    /** A computed entry. In a singular matrix, rounding can carry a perfect correlation just past 1. */
    double bounded(double entry) {
        return isSingular() ? Math.max(-1, Math.min(1, entry)) : entry;
    }

    public double logDeterminant() {
        if (isSingular()) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = 0;
        for (int p = 0; p < layout.size(); p++) {
            sum += Math.log(rows[layout.diagonal(p)]);
        }
        return 2 * sum;
    }

    /**
     * A singular clique drops what rounding has left below zero, and the regressions after it can magnify that until
     * the whole is no longer valid. This sends the roots of those amounts, with random signs, through the regressions.
     */
    private boolean magnifiesRounding() {
        Random signs = new Random(1);
        double[] error = new double[layout.size()];
        for (int probe = 0; probe < PROBES; probe++) {
            for (int p = 0; p < error.length; p++) {
                int clique = layout.home[p];
                int own = layout.row[p] + layout.separatorSize(clique);
                double excess = RowLoops.dot(rows, entries, layout.row[p], own)
                        + RowLoops.dot(rows, rows, own, layout.row[p + 1])
                        - 1;
                error[p] = (signs.nextBoolean() ? 1 : -1) * Math.sqrt(Math.max(0, excess));
                for (int i = 0; i < layout.separatorSize(clique); i++) {
                    error[p] += rows[layout.row[p] + i] * error[layout.member(clique, i)];
                }
            }
            if (Dense.dot(error, error) > 2 * Validity.tolerance(error.length)) {
                return true;
            }
        }
        return false;
    }

    private State factorAll(double lift) {
        int count = layout.cliqueCount();
        if (!Parallel.pays(layout.work)) {
            return factor(0, count, lift);
        }
        State[] states = new State[Math.min(TASKS, count)];
        Parallel.forEach(states.length, layout.work, task -> {
            long tasks = states.length;
            states[task] = factor((int) (task * (long) count / tasks), (int) ((task + 1L) * count / tasks), lift);
        });
        return Arrays.stream(states).reduce(State.DEFINITE, State::worse);
    }

    private State factor(int from, int to, double lift) {
        Block block = new Block(layout, entries);
        State worst = State.DEFINITE;
        for (int k = from; k < to && worst != State.INDEFINITE; k++) {
            worst = worst.worse(block.factor(k, lift, rows, general));
        }
        return worst;
    }

    public CliqueLayout layout() {
        return layout;
    }

    /** The array is shared, and must not be changed. */
    public double[] entries() {
        return entries;
    }

    /** Whether every clique's block is valid. */
    public boolean isValid() {
        return state != State.INDEFINITE;
    }

    /** One slot of [B C⁻¹ | L]. */
    public double weight(int slot) {
        return rows[slot];
    }

    /** The entry of two variables. */
    public double get(int a, int b) {
        int slot = layout.slotOf(a, b);
        return slot >= 0 ? entries[slot] : among(new int[] {a, b})[0][1];
    }

    /** The matrix of some variables. */
    public double[][] among(int[] variables) {
        return Front.among(this, variables);
    }

    /** The whole matrix. */
    public double[][] toArray() {
        return DenseExpansion.of(this);
    }

    /** From the largest eigenvalue of the inverse, or 0 if there is none. */
    public double smallestEigenvalue() {
        if (smallest < 0) {
            smallest = smallestEigenvalue(1e-13);
        }
        return smallest;
    }

    /** The same, to about this relative error. */
    public double smallestEigenvalue(double error) {
        if (isSingular()) {
            return 0;
        }
        return layout.size() == 0
                ? 1
                : 1 / Lanczos.largest(layout.size(), error, LANCZOS_STEPS, vector -> SparseInverse.times(this, vector));
    }

    /** What {@link BlockJoin} adds to the diagonal. It is the same in all cliques, so that they still fit together. */
    public double lift() {
        return state == State.BLURRED ? 2 * Validity.tolerance(layout.largestClique) : 0;
    }

    /** The entries of many pairs of variables. */
    public double[] get(int[] first, int[] second) {
        double[] result = new double[first.length];
        if (first.length > 2 * layout.size() && layout.size() <= DENSE_READ) {
            double[][] matrix = toArray();
            Arrays.setAll(result, p -> matrix[first[p]][second[p]]);
        } else {
            Arrays.setAll(result, p -> get(first[p], second[p]));
        }
        return result;
    }
}
