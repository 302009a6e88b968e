package org.corrfill.completion.iterative;

import static org.corrfill.completion.linalg.PackedCholesky.start;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.RowLoops;

/**
 * Newton's method on the fill itself, for large blocks that a few pairs keep from being chordal.
 *
 * <p>The log det of the closed form is that of the cliques less that of the separators, so both of its derivatives come
 * from their inverses. The known entries start at 0 and are scaled up as far as validity allows after each centring.
 */
final class FillNewton {
    private static final int STEP_LIMIT = 60;

    private final Piece piece;
    private final double[] terms;
    private final int count;
    private double[] fill;
    /** The Hessian of −log det / 2 as a packed triangle, followed by a row with the gradient of log det / 2. */
    private final double[] system;

    private double scale;

    private FillNewton(Piece piece, double[] terms) {
        this.piece = piece;
        this.terms = terms;
        count = terms.length - piece.known;
        fill = new double[count];
        system = new double[start(count + 1)];
    }

    /** Writes the fill and returns true, or returns false if this piece is better left to the dual method. */
    static boolean solve(Piece piece, double[] terms, PieceProgress progress) {
        if (terms.length - piece.known > progress.control.get(Thresholds.FILL_NEWTON_PAIRS)
                || piece.layout.largestClique() < progress.control.get(Thresholds.FILL_NEWTON_CLIQUE)) {
            return false;
        }
        FillNewton newton = new FillNewton(piece, terms);
        double decrement = 0;
        for (int step = 0; step < STEP_LIMIT && !progress.isExhausted(); step++) {
            if (newton.scale < 1 && decrement < 0.5 && !newton.scaleUp()) {
                return false;
            }
            decrement = newton.step();
            if (Double.isNaN(decrement)) {
                return false;
            }
            progress.step(Math.sqrt(decrement));
            progress.work += 10 * piece.layout.work();
            if (newton.scale == 1 && (decrement < 1e-8 || !progress.optimal)) {
                System.arraycopy(newton.fill, 0, terms, piece.known, newton.count);
                if (progress.accepts(piece, terms)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean scaleUp() {
        double next = 1;
        while (factor(next, stretched(next)).isSingular()) {
            next = (scale + next) / 2;
            if (next - scale < 1e-3 * (1 - scale) + FillTolerances.SHORTEST_STEP) {
                return false;
            }
        }
        next = next == 1 ? 1 : scale + 0.9 * (next - scale);
        fill = stretched(next);
        scale = next;
        return true;
    }

    private double[] stretched(double next) {
        return Arrays.stream(fill).map(x -> scale == 0 ? 0 : x * next / scale).toArray();
    }

    /** Takes one step and returns the squared Newton decrement, or NaN if rounding got in the way. */
    private double step() {
        SparseCholesky current = factor(scale, fill);
        Arrays.fill(system, 0);
        for (int k = 0; k < piece.layout.cliqueCount(); k++) {
            addClique(k, current.entries());
        }
        double[] gradient = Arrays.copyOfRange(system, start(count), start(count) + count);
        double[] direction = PackedCholesky.solve(system, count);
        double decrement = 2 * RowLoops.dot(gradient, direction, 0, count);
        for (double length = 1; decrement >= 0 && length > 1e-6; length /= 2) {
            double[] moved = Dense.plus(fill, length, direction);
            double gain = factor(scale, moved).logDeterminant() - current.logDeterminant();
            if (gain > (decrement < 0.01 ? -1 : 0.1 * length * decrement)) {
                fill = moved;
                return decrement;
            }
        }
        return Double.NaN;
    }

    private void addClique(int clique, double[] entries) {
        CliqueLayout layout = piece.layout;
        int[] local = new int[piece.size];
        Arrays.fill(local, Integer.MAX_VALUE);
        for (int i = 0; i < layout.cliqueSize(clique); i++) {
            local[layout.variable(layout.member(clique, i))] = i;
        }
        double[] block = new double[start(layout.cliqueSize(clique))];
        for (int size : new int[] {layout.cliqueSize(clique), layout.separatorSize(clique)}) {
            int[] inside = IntStream.range(piece.known, terms.length)
                    .filter(t -> local[piece.first[t]] < size && local[piece.second[t]] < size)
                    .toArray();
            if (inside.length == 0) {
                return;
            }
            layout.gather(clique, entries, block);
            PackedCholesky.factor(block, size, new double[size], 0);
            double[][] inverse = SparseInverse.inverse(block, size);
            double sign = size == layout.cliqueSize(clique) ? 1 : -1;
            for (int i = 0; i < inside.length; i++) {
                double[] a = inverse[local[piece.first[inside[i]]]];
                double[] b = inverse[local[piece.second[inside[i]]]];
                system[start(count) + inside[i] - piece.known] += sign * a[local[piece.second[inside[i]]]];
                for (int j = 0; j <= i; j++) {
                    int c = local[piece.first[inside[j]]];
                    int d = local[piece.second[inside[j]]];
                    system[start(inside[i] - piece.known) + inside[j] - piece.known] +=
                            sign * (a[c] * b[d] + a[d] * b[c]);
                }
            }
        }
    }

    private SparseCholesky factor(double known, double[] values) {
        Control.checkInterrupt();
        double[] scaled = new double[terms.length];
        Arrays.setAll(scaled, t -> t < piece.size ? 1 : t < piece.known ? known * terms[t] : values[t - piece.known]);
        return piece.closedForm(scaled);
    }
}
