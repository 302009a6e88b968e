package org.corrfill.completion.floor;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.ConjugateGradients;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.completion.linalg.Validity;
import org.jspecify.annotations.Nullable;

/**
 * The matrices X = base + V Z V' with a semidefinite Z, among which the completion is sought.
 *
 * <p>Known entries can hold some eigenvalues on the floor: a peg does, and so does any repair. The dual problem then
 * has no solution. Facial reduction takes those eigenvectors from one feasible matrix, and leaves only the others, V,
 * to the search.
 */
final class Face {
    private static final int STEP_LIMIT = 400;
    private static final double FAINT = 1e-7;

    final double[][] base;

    /** The eigenvalue of the base along V, which is a little above the floor. */
    final double level;

    /** Whether the feasible matrix reaches the floor only within rounding. */
    final boolean touchesFloor;

    /** How far the held eigenvectors may be from those that every feasible matrix has. */
    final double blur;

    /** The rows of V', or null if no eigenvalue is held. */
    private final double @Nullable [][] basis;

    /**
     * Takes a feasible matrix with as few eigenvalues on the floor as any has. None is held unless one is this near.
     */
    Face(double[][] feasible, double floor, double nearness) {
        int n = feasible.length;
        base = RowLoops.square(n);
        if (PackedCholesky.isDefinite(feasible, -floor - nearness)) {
            level = floor + FloorTolerances.MARGIN;

            touchesFloor = false;
            basis = null;
            blur = 0;
        } else {
            Spectrum spectrum = new Spectrum(feasible);
            double[] excess = Arrays.stream(spectrum.values())
                    .map(x -> Math.max(Validity.ENTRY_ERROR, x - floor))
                    .toArray();
            int held = countHeld(excess, nearness);
            level = floor + Math.min(FloorTolerances.NEAR_FLOOR, held == n ? 0 : excess[held] / 2);

            touchesFloor = excess[0] < Validity.tolerance(n);
            blur = Math.sqrt(Arrays.stream(spectrum.values(), 0, held)
                    .map(x -> Math.abs(x - floor))
                    .max()
                    .orElseThrow());
            basis = Arrays.copyOfRange(spectrum.vectors(), held, n);
            Dense.addOuter(
                    base,
                    Arrays.stream(spectrum.values(), 0, held)
                            .map(x -> x - level)
                            .toArray(),
                    Arrays.copyOf(spectrum.vectors(), held));
        }
        IntStream.range(0, n).forEach(i -> base[i][i] += level);
    }

    /** The eigenvectors are sharpest if they are divided at the widest gap. */
    private static int countHeld(double[] excess, double nearness) {
        int held = 1;
        double widest = 0;
        for (int i = 0; i < excess.length && excess[i] <= nearness; i++) {
            double gap = (i + 1 < excess.length ? excess[i + 1] : 1) / excess[i];
            held = gap > widest ? i + 1 : held;
            widest = Math.max(widest, gap);
        }
        return held;
    }

    boolean isReduced() {
        return basis != null;
    }

    /** What is added to the diagonal of a Newton system. */
    double ridge() {
        return basis == null ? 0 : FloorTolerances.RIDGE;
    }

    /** The Z that goes with a dual matrix K. */
    SpectralMap map(double[][] dual, double damping, double barrier) {
        return map(dual, k -> k, damping, barrier);
    }

    /** The same where K is a function of the given matrix. */
    private SpectralMap map(double[][] matrix, DoubleUnaryOperator dual, double damping, double barrier) {
        int n = matrix.length;
        Spectrum spectrum =
                new Spectrum(basis == null ? matrix : Dense.congruence(basis, matrix, Dense.transposed(basis, n)));
        double[][] vectors = basis == null ? spectrum.vectors() : Dense.product(spectrum.vectors(), basis, n);
        return new SpectralMap(Arrays.stream(spectrum.values()).map(dual).toArray(), vectors, damping + level, barrier);
    }

    /** The K that goes with a matrix on this face. */
    SpectralMap through(double[][] feasible, double damping) {
        return map(
                feasible,
                x -> 1 / (x + damping) + FloorTolerances.FIRST_BARRIER / (x - level),
                damping,
                FloorTolerances.FIRST_BARRIER);
    }

    /** Whether the known entries determine Z. They do if a random Z is recovered from them by least squares. */
    boolean isDeterminedBy(Entries known) {
        if (basis == null || PackedCholesky.start(basis.length) > known.size()) {
            return false;
        }
        if (basis.length == 0) {
            return true;
        }
        double[][] rows = basis;
        int n = known.order();
        double[][] columns = Dense.transposed(rows, n);
        Entries all = new Entries(
                rows.length, IntStream.range(0, rows.length * rows.length).toArray());
        UnaryOperator<double[]> normal = flat -> {
            double[][] z = all.spread(flat, RowLoops.square(rows.length));
            double[] seen = known.readProduct(Dense.product(columns, z, rows.length), columns);
            return all.read(Dense.congruence(rows, known.addTo(RowLoops.square(n), 0.5, seen), columns));
        };
        double[] random =
                all.read(all.spread(new Random(1).doubles(all.size(), -1, 1).toArray(), RowLoops.square(rows.length)));
        double[] miss = new ConjugateGradients(
                        normal,
                        double[]::clone,
                        Dense::dot,
                        normal.apply(random),
                        state -> state.error() <= FloorTolerances.SOLVED * state.energy(),
                        STEP_LIMIT)
                .solution();
        RowLoops.add(miss, -1, random, 0, miss.length);
        return Dense.dot(miss, miss) < FloorTolerances.MARGIN;
    }

    /**
     * The entries that cannot move both ways within the face while the others stay. They are those at which some Y with
     * V'YV = 0 is not 0, and a faint ridge leaves just that part of a random Y.
     */
    BitSet rigid(Entries known) {
        BitSet rigid = new BitSet();
        if (basis == null) {
            return rigid;
        }
        double[] ones = new double[basis.length];
        Arrays.fill(ones, 1);
        SpectralMap projection = new SpectralMap(ones, basis, 0, 0);
        UnaryOperator<double[]> normal = y ->
                Dense.plus(projection.response(known.addTo(RowLoops.square(known.order()), 1, y), known), FAINT, y);
        Random random = new Random(1);
        for (int trial = 0; trial < 2; trial++) {
            double[] left = new ConjugateGradients(
                            normal,
                            double[]::clone,
                            known::dot,
                            random.doubles(known.size(), -FAINT, FAINT).toArray(),
                            state -> state.residual() < FAINT * FloorTolerances.TOUCHING,
                            STEP_LIMIT)
                    .solution();
            IntStream.range(0, left.length)
                    .filter(e -> Math.abs(left[e]) > FloorTolerances.BLURRED)
                    .forEach(rigid::set);
        }
        return rigid;
    }
}
