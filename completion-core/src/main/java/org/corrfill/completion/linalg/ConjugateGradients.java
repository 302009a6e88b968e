package org.corrfill.completion.linalg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import java.util.function.UnaryOperator;
import org.corrfill.completion.control.Control;

/**
 * Preconditioned conjugate gradients for H x = b, where H is positive semidefinite.
 *
 * <p>On an ill-conditioned H, rounding makes the plain method search the same few directions again and again. So each
 * direction is made conjugate to the first ones explicitly, as many as fit a fixed amount of memory.
 */
public final class ConjugateGradients {
    public static final int KEPT_NUMBERS = 4_000_000;

    /**
     * Where the iteration stands.
     *
     * @param steps those taken
     * @param residual the norm of b − H x
     * @param error the preconditioner's estimate of the squared error in the norm of H
     * @param energy ⟨x,b⟩, the squared norm of the solution
     * @param gain what the last step added to that
     */
    public record Iterate(int steps, double residual, double error, double energy, double gain) {}

    private final double[] solution;
    private boolean converged;

    /** Solves in the given inner product. The operator and the preconditioner return new arrays. */
    public ConjugateGradients(
            UnaryOperator<double[]> operator,
            UnaryOperator<double[]> preconditioner,
            ToDoubleBiFunction<double[], double[]> inner,
            double[] right,
            Predicate<Iterate> goal,
            int limit) {
        int length = right.length;
        solution = new double[length];
        double[] residual = right.clone();
        // Directions scaled to a curvature of 1, and their images under H.
        List<double[]> directions = new ArrayList<>();
        List<double[]> images = new ArrayList<>();
        double energy = 0;
        double gain = 0;
        for (int step = 0; ; step++) {
            Control.checkInterrupt();
            double[] direction = preconditioner.apply(residual);
            double norm = Math.sqrt(inner.applyAsDouble(residual, residual));
            converged = goal.test(new Iterate(step, norm, inner.applyAsDouble(direction, residual), energy, gain));
            if (converged || step >= Math.min(limit, length)) {
                return;
            }
            for (int k = 0; k < directions.size(); k++) {
                RowLoops.add(direction, -inner.applyAsDouble(direction, images.get(k)), directions.get(k), 0, length);
            }
            double[] image = operator.apply(direction);
            double scale = 1 / Math.sqrt(inner.applyAsDouble(direction, image));
            if (!Double.isFinite(scale)) {
                return;
            }
            Arrays.setAll(direction, t -> scale * direction[t]);
            Arrays.setAll(image, t -> scale * image[t]);
            double distance = inner.applyAsDouble(direction, residual);
            gain = distance * distance;
            energy += gain;
            RowLoops.add(solution, distance, direction, 0, length);
            RowLoops.add(residual, -distance, image, 0, length);
            if (directions.size() > KEPT_NUMBERS / length) {
                directions.remove(directions.size() - 1);
                images.remove(images.size() - 1);
            }
            directions.add(direction);
            images.add(image);
        }
    }

    public double[] solution() {
        return solution;
    }

    public boolean converged() {
        return converged;
    }
}
