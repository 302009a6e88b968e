package org.corrfill.completion.interior;

import java.util.Arrays;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.Lanczos;
import org.corrfill.completion.linalg.RowLoops;

/** The state of the method. Entries of X and Z that the side leaves to the scaling are not kept up to date. */
final class Point {
    final Program program;
    final Side side;
    final Entries rows;
    final double[][] primal;
    final double[][] dual;
    double position;
    Scaling scaling;

    /**
     * Whether the constraints on X and Z count as met, so that steps only keep them so. Their rounding then perturbs
     * the data instead of the step, and eigenvalues can fall far below it.
     */
    boolean trusted;

    /** The point whose Z is μ X⁻¹. */
    Point(Program program, Side side, double[][] x, double t, double mu) {
        double[][] lower = Dense.cholesky(x);
        if (lower == null) {
            throw InteriorPoint.stalled();
        }
        this.program = program;
        this.side = side;
        rows = side.rows(program);
        primal = Dense.copy(x);
        position = t;
        double[] values = new double[x.length];
        Arrays.fill(values, Math.sqrt(mu));
        double[] scales = new double[x.length];
        Arrays.fill(scales, Math.sqrt(values[0]));
        Scaling inverse =
                new Scaling(Dense.timesDiagonal(Dense.transposed(Dense.inverseOfLower(lower)), scales), values);
        Arrays.fill(scales, 1 / scales[0]);
        scaling = side == Side.UNKNOWN ? inverse : new Scaling(Dense.timesDiagonal(lower, scales), values);
        double[][] z = inverse.implied();
        dual = side != Side.KNOWN ? z : program.cost == null ? RowLoops.square(x.length) : Dense.copy(program.cost);
        copyRows(z, dual);
    }

    /** A new X, whose fixed entries are exact. */
    double[][] matrix() {
        double[][] x = side == Side.KNOWN ? scaling.implied() : Dense.copy(primal);
        copyRows(primal, x);
        double[][] slopes = program.direction;
        return program.copyFixed(
                slopes == null ? program.value : Dense.add(Dense.copy(program.value), position, slopes), x);
    }

    /** A new Z. */
    double[][] dualMatrix() {
        return side == Side.UNKNOWN ? scaling.implied() : Dense.copy(dual);
    }

    double largestDualEigenvalue() {
        return Lanczos.largest(
                program.size,
                1e-5,
                80,
                side == Side.UNKNOWN ? scaling::impliedTimes : vector -> Dense.transposeTimes(dual, vector));
    }

    /** Takes a step, or returns false if it would leave the positive definite matrices. */
    boolean move(Direction step, double primalLength, double dualLength) {
        Scaling next;
        if (side == Side.EXCEPTIONS) {
            next = Scaling.of(
                    Dense.add(Dense.copy(dual), dualLength, step.dual()),
                    Dense.add(Dense.copy(primal), primalLength, step.primal()),
                    null);
        } else {
            double[][] x = scaling.moved(primalLength, step.scaledPrimal());
            double[][] z = scaling.moved(dualLength, step.scaledDual());
            next = side == Side.KNOWN ? Scaling.of(z, x, scaling) : Scaling.of(x, z, scaling);
        }
        if (next == null) {
            return false;
        }
        scaling = next;
        Dense.add(primal, primalLength, step.primal());
        Dense.add(dual, dualLength, step.dual());
        position += primalLength * step.position();
        return true;
    }

    private void copyRows(double[][] from, double[][] to) {
        for (int e = 0; e < rows.size(); e++) {
            Program.put(to, rows.row(e), rows.column(e), from[rows.row(e)][rows.column(e)]);
        }
    }
}
