package org.corrfill.completion.control;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import org.corrfill.completion.ConvergenceException;

/** The limits of an iteration, its observer, and the thresholds that choose its method. Immutable. */
public final class Control {
    private static final double DEFAULT_TOLERANCE = 1e-10;

    /** Told of each iteration. */
    @FunctionalInterface
    public interface Observer {
        void update(int iteration, double residual);
    }

    /** Zero where not set. */
    private final double tolerance;

    /** Zero where not set. */
    private final int iterationLimit;

    private final Observer observer;

    /** The thresholds that have been replaced. */
    private final Map<Thresholds, Double> costs;

    private Control(double tolerance, int iterationLimit, Observer observer, Map<Thresholds, Double> costs) {
        this.costs = costs;
        this.tolerance = tolerance;
        this.iterationLimit = iterationLimit;
        this.observer = observer;
    }

    public static Control defaults() {
        return new Control(0, 0, (iteration, residual) -> {}, Map.of());
    }

    public Control withTolerance(double bound) {
        return new Control(bound, iterationLimit, observer, costs);
    }

    public Control withIterationLimit(int limit) {
        return new Control(tolerance, limit, observer, costs);
    }

    public Control withObserver(Observer other) {
        return new Control(tolerance, iterationLimit, other, costs);
    }

    /** These settings with another threshold. */
    public Control with(Thresholds cost, double value) {
        Map<Thresholds, Double> others = new HashMap<>(costs);
        others.put(cost, value);
        return new Control(tolerance, iterationLimit, observer, others);
    }

    public double get(Thresholds cost) {
        return costs.getOrDefault(cost, cost.value);
    }

    /** The tolerance, given how large a residual rounding alone can cause. */
    public double tolerance(double rounding) {
        return tolerance > 0 ? tolerance : Math.max(DEFAULT_TOLERANCE, rounding);
    }

    public int iterationLimit(int unlessSet) {
        return iterationLimit > 0 ? iterationLimit : unlessSet;
    }

    public void step(int iteration, double residual) {
        observer.update(iteration, residual);
        checkInterrupt();
    }

    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("The thread was interrupted.");
        }
    }

    /** An observer of one solve, which numbers its steps and ends it at the limit. The subject opens the message. */
    public DoubleConsumer counter(String subject) {
        int[] count = {0};
        return residual -> {
            if (count[0] >= iterationLimit(Integer.MAX_VALUE)) {
                throw new ConvergenceException(
                        subject + " did not reach its tolerance by iteration " + count[0]
                                + ". Raise the iteration limit.",
                        count[0],
                        residual,
                        false);
            }
            step(++count[0], residual);
        };
    }
}
