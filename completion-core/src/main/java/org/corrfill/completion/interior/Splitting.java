package org.corrfill.completion.interior;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.completion.linalg.Validity;
import org.jspecify.annotations.Nullable;

/**
 * Douglas-Rachford splitting for a {@link Program} with too many rows for a Newton system. Each step treats the entries
 * one by one, and then projects onto the semidefinite matrices. It needs no interior, but more steps.
 */
public final class Splitting {
    /** Where no method can take over, it gives up after so many steps, unless the caller sets a limit. */
    public static final int STEP_LIMIT = 5000;

    /** The steps that a solve usually takes. */
    private static final int TYPICAL_STEPS = 100;

    /** The rate of convergence is taken over so many steps. */
    private static final int RATE_STEPS = 40;

    /** With wide weights, the penalty is reviewed after every so many steps, up to twenty times. */
    private static final int REVIEW_STEPS = 25;

    /** An eigenvalue this near to the floor, before it is projected, lies on it without being pushed there. */
    private static final double DEGENERATE = 1e-6;

    /** How far each step pulls t up. Three times more or less takes twice the steps. */
    private static final double PULL = 0.1;

    private static final int PUSHES = 3;

    private final int size;

    /** All these are packed lower triangles. */
    private final double[] value;

    private final double[] weight;
    private final double[] lower;
    private final double[] upper;
    private final double[] direction;
    private double[] state;
    private double position;

    /** The latest matrix that meets the constraints on entries. */
    private final double[] entries;

    /** What the latest projection added, which tends to a multiple of the dual Z. */
    private final double[] push;

    /** Orthonormal vectors that the matrix must take to 0. */
    private double[][] nulls = {};

    /** Whether some entry is free. */
    private final boolean open;

    private final boolean wide;
    private final Anderson anderson;
    private double penalty;

    /** The mean eigenvalue that the latest projection removed, over the mean one that it kept. */
    private double imbalance;

    /** Whether the light entries have been seen to come back to their place. */
    private boolean held;

    /** The eigenvectors that lay on the floor before the latest projection. */
    private double[][] idle = {};

    /** Starts from a guess. The program's cost is ignored. */
    public Splitting(Program program, double[][] guess) {
        size = program.size;
        wide = program.hasWideWeights();
        value = PackedCholesky.pack(program.value, 0);
        weight = PackedCholesky.pack(program.weight, 0);
        direction = program.direction == null ? new double[0] : PackedCholesky.pack(program.direction, 0);
        open = Arrays.stream(weight).anyMatch(w -> w == 0);
        lower = new double[value.length];
        upper = new double[value.length];
        Arrays.setAll(lower, e -> weight[e] == Program.FIXED ? value[e] : -1);
        Arrays.setAll(upper, e -> weight[e] == Program.FIXED ? value[e] : 1);
        for (Program.Bound bound : program.bounds) {
            int e = PackedCholesky.start(Math.max(bound.row(), bound.column())) + Math.min(bound.row(), bound.column());
            (bound.sign() > 0 ? lower : upper)[e] = Math.max(-1, Math.min(1, bound.limit()));
        }
        Arrays.setAll(weight, e -> weight[e] == Program.FIXED ? 0 : weight[e]);
        penalty = Math.exp(Arrays.stream(weight)
                .filter(w -> w > 0)
                .map(Math::log)
                .average()
                .orElse(0));
        state = PackedCholesky.pack(guess, 0);
        anderson = new Anderson(state.length, wide);
        entries = new double[value.length];
        push = new double[value.length];
    }

    /** Roughly the multiplications in one step on so many variables. */
    public static double stepWork(double size) {
        return 15 * size * size * size;
    }

    public static double typicalWork(double size) {
        return TYPICAL_STEPS * stepWork(size);
    }

    /** t. */
    public double position() {
        return position;
    }

    /** Whether the optimum's eigenvalues on the floor are all pushed there, so that every optimum has them. */
    public boolean isStrictlyComplementary() {
        return idle.length == 0;
    }

    /** Looks for a positive definite matrix within the constraints, aiming at a level. Empty if it stays undecided. */
    public Optional<Boolean> isFeasible(double level, int steps) {
        for (int step = 0; step < steps; step++) {
            Control.checkInterrupt();
            RowLoops.add(state, 1, residual(level), 0, state.length);
            if (PackedCholesky.factor(entries.clone(), size, new double[size], 0) == size) {
                return Optional.of(true);
            }
            if (isRefuted()) {
                return Optional.of(false);
            }
        }
        return Optional.empty();
    }

    /**
     * The optimum among matrices that take the null vectors to 0 and have no other eigenvalue below the level. It meets
     * the constraints on entries exactly, and the others within the tolerance. A later call goes on from there.
     * Null if the steps run out, or if {@code hasty} and their rate so far shows that they will.
     *
     * <p>An entry that is light beside the penalty hardly shows in the residual. It is right if the others hold it in
     * place. So such entries are nudged towards their values, and the result is null unless they come back.
     */
    public double @Nullable [][] solve(
            double level, double[][] nullVectors, double tolerance, int steps, boolean hasty, DoubleConsumer observer) {
        nulls = nullVectors;
        if (!iterate(level, tolerance, steps, hasty, observer, () -> false)) {
            return null;
        }
        double[] found = entries.clone();
        // Where many matrices are best, the iteration stops at the edge of their set. A push takes it inside.
        for (int round = 0; round < PUSHES && open && nulls.length == 0 && idle.length > 0; round++) {
            double[][] stuck = idle;
            double[][] raised = unpack(state);
            Dense.addOuter(
                    raised, DoubleStream.generate(() -> PULL).limit(idle.length).toArray(), idle);
            state = PackedCholesky.pack(raised, 0);
            if (!iterate(level, tolerance, steps, true, observer, () -> false)) {
                idle = stuck;
                break;
            }
            System.arraycopy(entries, 0, found, 0, found.length);
        }
        if (!held && penalty > Program.WIDE) {
            double[] settled = state.clone();
            Random random = new Random(1);
            for (int e = 0; e < state.length; e++) {
                boolean light = weight[e] > 0 && weight[e] < penalty / Program.WIDE;
                state[e] += light ? random.nextDouble() * Math.max(-0.01, Math.min(0.01, value[e] - found[e])) : 0;
            }
            BooleanSupplier back = () -> IntStream.range(0, found.length)
                            .mapToDouble(e -> weight[e] > 0 ? Math.pow(entries[e] - found[e], 2) : 0)
                            .sum()
                    < InteriorTolerances.ENTRY * InteriorTolerances.ENTRY;
            held = true;
            held = iterate(level, tolerance, steps, hasty, observer, back) && back.getAsBoolean();
            state = settled;
            return held ? unpack(found) : null;
        }
        return unpack(found);
    }

    /** Whether the tolerance or the condition was met. */
    private boolean iterate(
            double level, double tolerance, int steps, boolean hasty, DoubleConsumer observer, BooleanSupplier done) {
        // What was learnt of the slow directions still holds nearby.
        if (wide) {
            anderson.jump();
        } else {
            anderson.restart();
        }
        int review = REVIEW_STEPS;
        double[] plain = state;
        double last = Double.POSITIVE_INFINITY;
        double[] norms = new double[Math.min(steps, RATE_STEPS)];
        for (int step = 1; step <= steps; step++) {
            double[] residual = residual(level);
            double norm = Math.sqrt(2 * Dense.dot(residual, residual));
            observer.accept(norm);
            if (norm <= tolerance || done.getAsBoolean()) {
                return true;
            }
            double rate = Math.log(norms[step % norms.length] / Math.min(norm, last)) / norms.length;
            if (hasty && step > RATE_STEPS && Math.log(norm / tolerance) > rate * (2 * steps - step)) {
                return false;
            }
            norms[step % norms.length] = Math.min(norm, last);
            if (norm > 2 * last && state != plain) {
                // A plain step never raises the residual.
                anderson.restart();
                state = plain;
                continue;
            }
            last = norm;
            if (wide && !held && step >= review && step <= 20 * REVIEW_STEPS) {
                review = step + REVIEW_STEPS;
                double factor = Math.max(imbalance, 1 / penalty);
                if (Math.abs(Math.log(factor)) > 1) {
                    // The state is the entries plus their multipliers over the penalty.
                    Arrays.setAll(state, e -> entries[e] + (state[e] - entries[e]) / factor);
                    penalty *= factor;
                    anderson.restart();
                    last = Double.POSITIVE_INFINITY;
                    continue;
                }
            }
            plain = state.clone();
            RowLoops.add(plain, 1, residual, 0, plain.length);
            state = anderson.next(plain, residual);
        }
        return false;
    }

    /** The projected matrix less the one that meets the constraints on entries. */
    private double[] residual(double level) {
        double[] reflected = new double[state.length];
        if (direction.length > 0) {
            // The nearest point of the line, and then the objective's pull along it.
            position = Dense.dot(direction, Dense.plus(state, -1, value)) / Dense.dot(direction, direction)
                    + PULL / penalty;
        }
        for (int e = 0; e < state.length; e++) {
            double pulled = state[e] + (value[e] - state[e]) * (weight[e] / (weight[e] + penalty));
            entries[e] = Math.max(lower[e], Math.min(upper[e], pulled))
                    + (e < direction.length ? position * direction[e] : 0);
            reflected[e] = 2 * entries[e] - state[e];
        }
        double[] result = PackedCholesky.pack(project(unpack(reflected), level), 0);
        for (int e = 0; e < state.length; e++) {
            push[e] = result[e] - reflected[e];
            result[e] -= entries[e];
        }
        return result;
    }

    private double[][] project(double[][] matrix, double level) {
        double[] levels = new double[nulls.length];
        if (nulls.length > 0) {
            // P M P, where P takes out the null vectors. They wait at the level, which the projection leaves alone.
            double[][] columns = Dense.transposed(nulls, size);
            for (int side = 0; side < 2; side++) {
                double[][] along = Dense.product(columns, Dense.product(nulls, matrix, size), size);
                matrix = Dense.transposed(Dense.add(matrix, -1, along));
            }
            Arrays.fill(levels, level);
            Dense.addOuter(matrix, levels, nulls);
        }
        Spectrum spectrum = new Spectrum(matrix);
        idle = IntStream.range(0, size)
                .filter(i -> Math.abs(spectrum.values()[i] - level) <= DEGENERATE)
                .mapToObj(i -> spectrum.vectors()[i])
                .toArray(double[][]::new);
        double[] lacks = Arrays.stream(spectrum.values())
                .filter(x -> x < level)
                .map(x -> level - x)
                .toArray();
        // The trace stays about the size, and is shared among the eigenvalues that are kept.
        imbalance = Arrays.stream(lacks).average().orElse(0) * Math.max(1, size - lacks.length) / size;
        Dense.addOuter(matrix, lacks, Arrays.copyOf(spectrum.vectors(), lacks.length));
        if (nulls.length > 0) {
            Arrays.fill(levels, -level);
            Dense.addOuter(matrix, levels, nulls);
        }
        return matrix;
    }

    /** The push is semidefinite, so its product with a valid matrix cannot be negative. */
    private boolean isRefuted() {
        double most = 0;
        for (int i = 0, e = 0; i < size; i++) {
            for (int j = 0; j <= i; j++, e++) {
                most += (i == j ? 1 : 2) * push[e] * (push[e] > 0 ? upper[e] : lower[e]);
            }
        }
        return most < -Validity.tolerance(size);
    }

    private double[][] unpack(double[] packed) {
        double[][] matrix = RowLoops.square(size);
        for (int i = 0; i < size; i++) {
            System.arraycopy(packed, PackedCholesky.start(i), matrix[i], 0, i + 1);
        }
        RowLoops.mirror(matrix);
        return matrix;
    }
}
