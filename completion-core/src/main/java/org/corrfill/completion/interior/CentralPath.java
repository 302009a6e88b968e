package org.corrfill.completion.interior;

import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import org.corrfill.completion.linalg.Dense;

/** Follows the central path of a {@link Program} to one of its stopping places. It can then go on to another. */
public final class CentralPath {
    /** A solve that takes more has stalled. */
    private static final int STEP_LIMIT = 200;

    private final InteriorPoint method;
    private final DoubleConsumer observer;
    private final double firstGap;
    private int steps;

    /**
     * Starts at a positive definite matrix that meets the constraints at this position, with a μ that is not small
     * beside what the objective can gain. The observer is told the error before each step, and may throw.
     */
    public CentralPath(Program program, double[][] start, double position, double mu, DoubleConsumer observer) {
        this.observer = observer;
        method = new InteriorPoint(program, start, position, mu);
        firstGap = method.gap();
    }

    /** The path of largest entropy, less the program's cost, which {@link #centre} follows to a μ of 1. */
    public static CentralPath ofEntropy(Program program, double[][] start, DoubleConsumer observer) {
        double cost = program.cost == null ? 0 : Math.abs(Dense.inner(program.cost, start));
        return new CentralPath(program, start, 0, Math.max(1, cost / program.size), observer);
    }

    /** A new X. */
    public double[][] matrix() {
        return method.point.matrix();
    }

    /** A new Z. */
    public double[][] dual() {
        return method.point.dualMatrix();
    }

    /** t. */
    public double position() {
        return method.point.position;
    }

    public double mu() {
        return method.mu();
    }

    /** A bound on how far the objective is from its optimum, which the dual proves. */
    public double error() {
        return method.gap() + method.infeasibility * (firstGap + 2);
    }

    /** Heads for the optimum until a condition holds. */
    public void advanceUntil(BooleanSupplier done) {
        for (steps = 0; !done.getAsBoolean(); ) {
            step(0);
        }
    }

    /**
     * Stops on the path where the smallest eigenvalue of X is at a level, or as soon as a condition holds. If fixed
     * entries keep it from that level, it stops at the nearer of the two limits on μ.
     */
    public void settleAt(double level, double leastMu, double mostMu, BooleanSupplier done) {
        LevelAim aim = new LevelAim(level, leastMu, mostMu);
        for (steps = 0; !done.getAsBoolean(); ) {
            double mu = method.mu();
            double reached = method.smallestEigenvalue();
            double goal = aim.next(mu, reached, method.stepNorm);
            if (goal == mu
                    && method.stepNorm < Math.max(InteriorTolerances.CENTRED, InteriorTolerances.ROUNDING / reached)) {
                return;
            }
            step(goal);
        }
    }

    /** Goes to the point of the path with this μ until its X is accepted. False if it gets there and X is not. */
    public boolean centre(double mu, Predicate<double[][]> accepted) {
        int refusals = 0;
        for (steps = 0; ; ) {
            step(mu);
            if (method.stepNorm < 2 * InteriorTolerances.CENTRED) {
                if (accepted.test(matrix())) {
                    return true;
                }
                refusals++;
                if (refusals > 2 && !method.extend() && refusals > 5) {
                    return false;
                }
            }
        }
    }

    /** Goes on until every weighted entry is at the optimum, for weights of at least 1. */
    public void finish() {
        method.finishing = true;
        double moved = Double.POSITIVE_INFINITY;
        for (steps = 0; ; ) {
            double mu = mu();
            // Above that μ, light entries can rest where the barrier holds them.
            boolean near = mu < InteriorTolerances.ENTRY / 10;
            boolean done = near
                    && (moved < 2 * InteriorTolerances.ENTRY
                            || mu < InteriorTolerances.ENTRY * InteriorTolerances.ENTRY);
            if (done && method.infeasibility == 0) {
                return;
            }
            if (method.smallestEigenvalue() < InteriorTolerances.DEEPEST) {
                throw InteriorPoint.stalled();
            }
            boolean deep = !method.point.trusted && method.smallestEigenvalue() < InteriorTolerances.NEEDS_TRUST;
            if (deep) {
                method.extend();
            }
            double[][] before = matrix();
            step(done || (deep && method.extended) ? mu() : mu / 100);
            method.point.trusted |= deep && method.extended && Double.isFinite(method.stepNorm);
            moved = mu() < mu / 4 ? method.point.program.largestWeightedChange(before, matrix()) : done ? moved : 1;
        }
    }

    /** Stays at this μ, but lets the bounds push less and less, until those that hold an entry are all but met. */
    public void releaseBounds(double mu) {
        Slacks slacks = method.slacks;
        for (steps = 0; slacks.degree() > 0; step(mu)) {
            if (slacks.gap() < 4 * mu * slacks.degree()) {
                if (slacks.weight() * mu <= InteriorTolerances.CLOSEST
                        && method.stepNorm < 2 * InteriorTolerances.CENTRED) {
                    return;
                }
                slacks.lighten(slacks.weight() * mu > InteriorTolerances.CLOSEST ? 0.03 : 1);
            }
        }
    }

    private void step(double goal) {
        if (++steps > STEP_LIMIT) {
            throw InteriorPoint.stalled();
        }
        observer.accept(Math.min(error(), method.stepNorm));
        method.step(goal);
    }
}
