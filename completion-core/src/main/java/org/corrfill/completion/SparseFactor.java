package org.corrfill.completion;

import java.util.Arrays;
import org.corrfill.completion.Block.State;

/**
 * The completion of a chordal pattern, held as one regression for each clique.
 *
 * <p>With the clique's block written [C B'; B A], where C belongs to the separator, the new variables are B C⁻¹ times
 * the separator's plus L times independent noise, where L L' = A − B C⁻¹ B'. Their correlations with all earlier
 * variables are therefore W = B C⁻¹ D, where D holds the separator's.
 */
final class SparseFactor {
    private static final int TASKS = 32;

    final Layout layout;
    /** The entries within cliques. */
    final double[] entries;
    /** In the same slots, the rows of [B C⁻¹ | L]. */
    final double[] rows;
    /** The worst state of any clique. The rows mean nothing if it is indefinite. */
    final State state;

    SparseFactor(Layout layout, double[] entries) {
        this.layout = layout;
        this.entries = entries;
        rows = new double[entries.length];
        state = factorAll(0);
        if (state == State.BLURRED) {
            // The limit of (C + rI)⁻¹ is a generalised inverse too, and it needs no decision on the rank.
            factorAll(2 * Block.TOLERANCE * layout.largestClique);
        }
    }

    boolean isSingular() {
        return state != State.DEFINITE;
    }

    /** A computed entry. In a singular matrix, rounding can carry a perfect correlation just past 1. */
    double bounded(double entry) {
        return isSingular() ? Math.max(-1, Math.min(1, entry)) : entry;
    }

    double logDeterminant() {
        if (isSingular()) {
            return Double.NEGATIVE_INFINITY;
        }
        double sum = 0;
        for (int p = 0; p < layout.size(); p++) {
            sum += Math.log(rows[layout.diagonal(p)]);
        }
        return 2 * sum;
    }

    private State factorAll(double ridge) {
        int count = layout.cliqueCount();
        if (!Parallel.pays(layout.work)) {
            return factor(0, count, ridge);
        }
        State[] states = new State[Math.min(TASKS, count)];
        Parallel.forEach(states.length, layout.work, task -> {
            long tasks = states.length;
            states[task] = factor((int) (task * (long) count / tasks), (int) ((task + 1L) * count / tasks), ridge);
        });
        return Arrays.stream(states).reduce(State.DEFINITE, State::worse);
    }

    private State factor(int from, int to, double ridge) {
        Block block = new Block(layout, entries);
        State worst = State.DEFINITE;
        for (int k = from; k < to && worst != State.INDEFINITE; k++) {
            worst = worst.worse(block.factor(k, ridge, rows));
        }
        return worst;
    }
}
