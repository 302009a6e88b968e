package org.corrfill.completion.interior;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.ToDoubleFunction;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Lanczos;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Validity;

/**
 * Decides whether a program's constraints can be met, by raising t while X − t I stays semidefinite.
 *
 * <p>On the central path, X − t I is the maximum-determinant completion of the entries with a lowered diagonal. So
 * where t can only just reach 0, the path leads to the limit of those completions, which is the singular completion.
 */
public final class Margin {
    /** What was found. */
    public enum Finding {
        /** A positive definite matrix. */
        INSIDE,
        /** That all matrices are singular within the tolerance, and the limit of the completions. */
        EDGE,
        /** A certificate that there is none. */
        CONFLICT
    }

    /** The share of the tolerance that a certificate must prove, so that the two verdicts overlap. */
    private static final double PROVED = 0.98;

    private final Program program;

    private double[][] matrix;
    private Finding finding = Finding.INSIDE;

    /**
     * Starts from a guess at the entries that are not fixed, which it overwrites. The program's direction and objective
     * are ignored. A t that cannot reach minus the tolerance is a conflict.
     */
    public Margin(Program given, double[][] guess, double tolerance, DoubleConsumer observer) {
        this(given, guess);
        if (!PackedCholesky.isDefinite(matrix, -100 * InteriorTolerances.CLOSEST)) {
            search(path(observer), tolerance);
        }
    }

    private Margin(Program given, double[][] guess) {
        program = given.constraints();
        matrix = guess;
        meetConstraints();
    }

    /** The same for constraints that were found valid, so that the finding is not a conflict. */
    public static Margin ofValid(Program given, double[][] guess, DoubleConsumer observer) {
        // Well beyond the tolerance that they met, so that rounding cannot reverse that finding.
        Margin margin = new Margin(given, guess, 10 * Validity.tolerance(given.size), observer);
        if (margin.finding == Finding.CONFLICT) {
            throw InteriorPoint.stalled();
        }
        return margin;
    }

    /** The best certificate of a conflict, whose bound is right to this share of it. */
    public static double[][] sharpest(Program given, double accuracy, DoubleConsumer observer) {
        Margin margin = new Margin(given, RowLoops.square(given.size));
        CentralPath path = margin.path(observer);
        path.advanceUntil(
                () -> path.error() <= Math.max(InteriorTolerances.CLOSEST, accuracy * Math.abs(path.position())));
        return margin.certificate(path.dual());
    }

    public Finding finding() {
        return finding;
    }

    /**
     * The matrix that was found, or for a conflict the certificate: a semidefinite Y of trace 1 that is zero at the
     * free entries, with ⟨Y,X⟩ below 0 for every X that meets the constraints.
     */
    public double[][] matrix() {
        return matrix;
    }

    /** Raises the diagonal of the matrix until it is safely positive definite, and returns by how much. */
    public double lift() {
        double lift = 0;
        while (!PackedCholesky.isDefinite(matrix, lift - InteriorTolerances.CLOSEST / 2)) {
            lift = Math.max(InteriorTolerances.CLOSEST, 1.5 * lift);
        }
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] += lift;
        }
        return lift;
    }

    private CentralPath path(DoubleConsumer observer) {
        double deficit = Lanczos.largest(program.size, 1e-2, 40, vector -> {
            double[] image = Dense.transposeTimes(matrix, vector);
            Arrays.setAll(image, i -> -image[i]);
            return image;
        });
        double raise = 2 * Math.max(0, deficit) + 0.1;
        while (!PackedCholesky.isDefinite(matrix, 0.8 * raise)) {
            raise *= 2;
        }
        double[][] start = Dense.copy(matrix);
        for (int i = 0; i < start.length; i++) {
            start[i][i] += raise;
            program.setDirection(i, i, -1);
        }
        return new CentralPath(program, start, -raise, raise / program.size, observer);
    }

    private void search(CentralPath path, double tolerance) {
        BooleanSupplier decided =
                () -> path.position() > 10 * InteriorTolerances.CLOSEST || isConflict(path, tolerance);
        double level = InteriorTolerances.CLOSEST;
        do {
            path.settleAt(level, 0, Double.POSITIVE_INFINITY, decided);
            level /= 4;
        } while (finding != Finding.CONFLICT
                && path.position() < -tolerance
                && level > 1e-5 * InteriorTolerances.CLOSEST);
        if (finding == Finding.CONFLICT) {
            return;
        }
        if (path.position() < -tolerance) {
            throw InteriorPoint.stalled();
        }
        finding = path.position() > 10 * InteriorTolerances.CLOSEST ? Finding.INSIDE : Finding.EDGE;
        matrix = path.matrix();
        for (int i = 0; i < matrix.length; i++) {
            matrix[i][i] = program.value[i][i];
        }
    }

    private boolean isConflict(CentralPath path, double tolerance) {
        if (path.position() + path.error() < -PROVED * tolerance) {
            double[][] y = certificate(path.dual());
            if (Dense.inner(y, constrained(y, program.value, Program.Bound::limit)) < -PROVED * tolerance) {
                matrix = y;
                finding = Finding.CONFLICT;
            }
        }
        return finding == Finding.CONFLICT;
    }

    /** Clears the entries of Z that no constraint backs, and then makes it semidefinite beyond doubt. */
    private double[][] certificate(double[][] dual) {
        double[][] z = constrained(dual, dual, bound -> dual[bound.row()][bound.column()]);
        double shift = 1e-16;
        while (!PackedCholesky.isDefinite(z, shift / 2)) {
            shift *= 4;
        }
        double trace = 0;
        for (int i = 0; i < z.length; i++) {
            z[i][i] += shift;
            trace += z[i][i];
        }
        return Dense.add(RowLoops.square(z.length), 1 / trace, z);
    }

    /** A matrix with these values at the fixed entries and at the bounds that Y presses against, and zero elsewhere. */
    private double[][] constrained(double[][] y, double[][] atFixed, ToDoubleFunction<Program.Bound> atBound) {
        double[][] result = program.copyFixed(atFixed, RowLoops.square(y.length));
        for (Program.Bound bound : program.bounds) {
            if (bound.sign() * y[bound.row()][bound.column()] < 0) {
                Program.put(result, bound.row(), bound.column(), atBound.applyAsDouble(bound));
            }
        }
        return result;
    }

    /** Writes the fixed entries, and brings the bounded ones well within their bounds. */
    private void meetConstraints() {
        double[][] lower = RowLoops.square(program.bounds.isEmpty() ? 0 : program.size);
        double[][] upper = RowLoops.square(lower.length);
        for (Program.Bound bound : program.bounds) {
            Program.put(lower, bound.row(), bound.column(), bound.limit() - 1);
            Program.put(upper, bound.row(), bound.column(), bound.limit() + 1);
        }
        for (Program.Bound bound : program.bounds) {
            Program.put(bound.sign() > 0 ? lower : upper, bound.row(), bound.column(), bound.limit());
        }
        for (Program.Bound bound : program.bounds) {
            int i = bound.row();
            int j = bound.column();
            double inset = Math.min(0.02, (upper[i][j] - lower[i][j]) / 4);
            if (bound.sign() * (matrix[i][j] - bound.limit()) < inset) {
                Program.put(matrix, i, j, bound.limit() + bound.sign() * inset);
            }
        }
        program.copyFixed(program.value, matrix);
    }
}
