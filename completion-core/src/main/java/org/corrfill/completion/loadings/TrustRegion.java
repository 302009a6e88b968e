package org.corrfill.completion.loadings;

import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.RowLoops;

/**
 * Newton's method on a product of spheres, within a trust region. Each step comes from Steihaug's truncated conjugate
 * gradients, and is taken only if the distance does not grow by more than rounding.
 */
final class TrustRegion {
    private static final int ITERATIONS = 5000;
    private static final int INNER_ITERATIONS = 500;
    private static final int CORRECTING_ITERATIONS = 3;

    /** A step that gains this share of what its model expects may be longer next time. */
    private static final double GOOD = 0.75;

    /** A tangent, its length in the preconditioner's norm, and the fall in squared distance that the model expects. */
    @SuppressWarnings("ArrayRecordComponent")
    private record TrialStep(double[][] direction, double length, double gain) {}

    private final Control control;
    private long products;

    TrustRegion(Control control) {
        this.control = control;
    }

    /** The products with the Hessian in all descents so far, which measure their work. */
    long products() {
        return products;
    }

    /**
     * A stationary point that is no further from the target than the start. It gives up at the iteration limit, or
     * once {@link #products()} has passed the given number.
     */
    Fit descend(Fit start, long mostProducts) {
        double tolerance = control.tolerance(0);
        int limit = control.iterationLimit(ITERATIONS);
        double widest = Math.sqrt(start.point()[0].length * (1 + start.scale()));
        double radius = widest / 8;
        Fit fit = start;
        for (int iteration = 0; ; iteration++) {
            Fit rescaled = fit.withRowsRescaled();
            boolean settled = rescaled.squaredDistance() >= fit.squaredDistance() - fit.rounding();
            fit = rescaled;
            double residual = fit.residual();
            if (residual <= tolerance && settled) {
                return fit;
            }
            if (iteration == limit || products > mostProducts) {
                throw new ConvergenceException(
                        "The loadings did not reach their tolerance by iteration " + iteration
                                + ". Raise the iteration limit or the tolerance.",
                        iteration,
                        residual,
                        false);
            }
            control.step(iteration + 1, residual);
            if (residual <= tolerance) {
                continue;
            }
            double share = Math.min(0.1, Math.max(Math.sqrt(residual), 0.1 * tolerance / residual));
            // Early steps are not worth solving for exactly.
            TrialStep step = step(fit, radius, share, Math.min(INNER_ITERATIONS, 30 + 2 * iteration));
            Fit trial = fit.moved(step.direction());
            if (fit.squaredDistance() - trial.squaredDistance() + fit.rounding() < GOOD * step.gain()) {
                trial = corrected(trial, step.length() / 2);
            }
            // Where both are lost in rounding, the ratio is 1 and the model is trusted.
            double agreement =
                    (fit.squaredDistance() - trial.squaredDistance() + fit.rounding()) / (step.gain() + fit.rounding());
            if (!(agreement >= 0.25)) {
                radius = step.length() / 4;
            } else if (agreement > GOOD) {
                radius = Math.min(widest, Math.max(radius, 2 * step.length()));
            }
            fit = agreement > 0.1 ? trial : fit;
        }
    }

    /** At a high rank good fits lie in a curved valley, which a straight step leaves. A rough step leads back. */
    private Fit corrected(Fit trial, double radius) {
        Fit other = trial.moved(step(trial, radius, 0.1, CORRECTING_ITERATIONS).direction());
        return other.squaredDistance() < trial.squaredDistance() ? other : trial;
    }

    /** Ends at the radius, or when the model's slope has fallen to a share of the first. */
    private TrialStep step(Fit fit, double radius, double share, int limit) {
        double[][] slope = Dense.copy(fit.gradient());
        double[][] step = RowLoops.zeros(slope.length, slope[0].length);
        double[][] search = RowLoops.zeros(slope.length, slope[0].length);
        Dense.add(search, -1, fit.preconditioned(slope));
        double energy = -Dense.inner(slope, search);
        double enough = share * share * Dense.inner(slope, slope);
        // Inner products of the step and the search direction, in the preconditioner's norm.
        double stepStep = 0;
        double stepSearch = 0;
        double searchSearch = energy;
        double gain = 0;
        for (int k = 0; k < limit && energy > 0; k++) {
            Control.checkInterrupt();
            products++;
            double[][] bent = fit.curvature(search);
            double curvature = Dense.inner(search, bent);
            double remaining = Math.max(0, radius * radius - stepStep);
            double toEdge = (Math.sqrt(stepSearch * stepSearch + searchSearch * remaining) - stepSearch) / searchSearch;
            boolean inside = curvature * toEdge > energy;
            double length = inside ? energy / curvature : toEdge;
            Dense.add(step, length, search);
            Dense.add(slope, length, bent);
            gain += 4 * length * (energy - length * curvature / 2);
            stepStep += length * (2 * stepSearch + length * searchSearch);
            if (!inside || Dense.inner(slope, slope) <= enough) {
                break;
            }
            double[][] solved = fit.preconditioned(slope);
            double ratio = Dense.inner(slope, solved) / energy;
            energy *= ratio;
            stepSearch = ratio * (stepSearch + length * searchSearch);
            searchSearch = energy + ratio * ratio * searchSearch;
            for (int a = 0; a < search.length; a++) {
                for (int i = 0; i < search[a].length; i++) {
                    search[a][i] = ratio * search[a][i] - solved[a][i];
                }
            }
        }
        return new TrialStep(step, Math.sqrt(stepStep), gain);
    }
}
