package org.corrfill.completion.floor;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Orthonormal;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.Subgraph;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method on X itself, for a box that leaves almost no room above the floor.
 *
 * <p>Beside a near-peg, or after a repair, the multipliers of {@link DualNewton} grow without limit, and a {@link Face}
 * is too blurred to hold them. Here X = base + F'F stays feasible throughout, and a step takes it to base + F'(I + Δ)F.
 * In terms of Δ a thin set is as wide as any other. The floor is a barrier that fades, and a bound is held from when a
 * step reaches it until it pulls the wrong way.
 *
 * <p>The step is the gradient less its part along the held entries. Those are made orthonormal one by one, since their
 * normal equations would lose the thin directions. That takes m²n² multiplications for m entries.
 */
final class PrimalNewton {
    private static final int STEP_LIMIT = 400;
    private static final double FADE = 10;

    /** Once the barrier is this light, so many steps that fail to centre show that rounding prevents it. */
    private static final int PATIENCE = 30;

    private final Box box;
    private final double[][] cost;
    private final double damping;
    private final Control control;
    private final int n;
    private final double[][] base;

    /** The rows of F. */
    private double[][] factor;

    /** The known pairs, and then those at a bound in the order in which they got there, with their values. */
    private final Map<Integer, Double> held = new LinkedHashMap<>();

    /** The bounds that were released since the barrier last faded. */
    private final BitSet released = new BitSet();

    private double barrier;

    /** The eigenvalue that stands for the floor. It is lower, within rounding, if there is no room above that. */
    final double level;

    int iterations;
    double residual = Double.POSITIVE_INFINITY;

    PrimalNewton(Box box, double[][] cost, double damping, double floor, double[][] feasible, Control control) {
        this.box = box;
        this.cost = cost;
        this.damping = damping;
        this.control = control;
        n = cost.length;
        Spectrum spectrum = new Spectrum(feasible);
        double[] values = spectrum.values();
        double lowest = values[0];
        double least = lowest > floor + Validity.ENTRY_ERROR ? floor : floor - Validity.tolerance(n);
        level = Math.min(floor + FloorTolerances.MARGIN, (lowest + least) / 2);
        factor = IntStream.range(0, n)
                .mapToObj(i -> scaled(spectrum.vectors()[i], Math.sqrt(Math.max(0, values[i] - level))))
                .toArray(double[][]::new);
        base = Dense.add(Dense.copy(feasible), -1, addSquare(RowLoops.square(n)));
        IntStream.range(0, box.graph().pairCount())
                .filter(p -> box.lower(p) == box.upper(p))
                .forEach(p -> held.put(p, box.lower(p)));
        barrier = Math.max(1, Dense.inner(cost, feasible) / n);
    }

    /** The multiplications in one step. */
    static double work(Box box) {
        double rows = box.graph().size() + box.graph().pairCount();
        return Math.pow(rows * box.graph().size(), 2);
    }

    /** The pairs that are known, or lie at a bound. */
    Subgraph held() {
        return new Subgraph(
                box.graph(),
                IntStream.range(0, n).toArray(),
                held.keySet().stream().mapToInt(p -> p).sorted().toArray());
    }

    /** The best X, whose held entries are right but for rounding, or null if the steps run out. */
    double @Nullable [][] solve() {
        DoubleConsumer observer = control.counter("The completion above the floor");
        for (int stalls = 0; iterations++ < STEP_LIMIT + 4 * box.graph().pairCount(); stalls++) {
            observer.accept(residual);
            double[][] x = addSquare(Dense.copy(base));
            NewtonStep step = new NewtonStep(x);
            residual = Math.sqrt(step.decrement);
            boolean centred = step.decrement < barrier / 4;
            if (centred && step.releaseIdle()) {
                stalls = 0;
            } else if (centred && barrier > FloorTolerances.LAST_BARRIER) {
                barrier = Math.max(FloorTolerances.LAST_BARRIER, barrier / FADE);
                released.clear();
                stalls = 0;
            } else if (centred || (barrier <= FloorTolerances.ON_FACE / FADE && stalls > PATIENCE)) {
                return x;
            } else if (step.take(x)) {
                stalls = 0;
            }
        }
        return null;
    }

    private double[][] addSquare(double[][] matrix) {
        double[] ones = new double[factor.length];
        Arrays.fill(ones, 1);
        Dense.addOuter(matrix, ones, factor);
        return matrix;
    }

    private static double[] scaled(double[] vector, double multiple) {
        return Arrays.stream(vector).map(x -> multiple * x).toArray();
    }

    /** One Newton step, in coordinates for the lower triangle of Δ in which the Hessian is the identity. */
    private final class NewtonStep {
        /** F is turned so that F (X + DI)⁻¹ F' is diagonal, with these entries. */
        private final double[] curvature;

        private final double[][] columns;

        /** What a unit of each coordinate adds to its entry of Δ. */
        private final double[] scales = new double[PackedCholesky.start(n)];

        private final Orthonormal entries = new Orthonormal(n + held.size());
        private final double[] multipliers;
        private final double[][] change = RowLoops.square(n);

        /** The squared Newton decrement. */
        final double decrement;

        NewtonStep(double[][] x) {
            double[][] damped = Dense.copy(x);
            // Without damping or a floor, rounding can leave X short of definite.
            IntStream.range(0, n).forEach(i -> damped[i][i] += Math.max(damping, Validity.LIFT - level));
            Spectrum spectrum = new Spectrum(
                    Dense.symmetricProduct(factor, Dense.product(Dense.inverse(damped), Dense.transposed(factor))));
            curvature =
                    Arrays.stream(spectrum.values()).map(a -> Math.max(0, a)).toArray();
            factor = Dense.product(spectrum.vectors(), factor, n);
            columns = Dense.transposed(factor, n);
            double[][] slope = Dense.symmetricProduct(factor, Dense.product(cost, columns));
            double[] gradient = new double[scales.length];
            for (int i = 0, at = 0; i < n; i++) {
                slope[i][i] -= curvature[i] + barrier;
                for (int j = 0; j <= i; j++, at++) {
                    int copies = i == j ? 1 : 2;
                    scales[at] = 1 / Math.sqrt(copies * (curvature[i] * curvature[j] + barrier));
                    gradient[at] = copies * scales[at] * slope[i][j];
                }
            }
            IntStream.range(0, n).forEach(v -> entries.add(entry(v, v)));
            held.keySet()
                    .forEach(p ->
                            entries.add(entry(box.graph().first(p), box.graph().second(p))));
            multipliers = entries.takeFrom(gradient);
            decrement = Dense.dot(gradient, gradient);
            for (int i = 0, at = 0; i < n; i++) {
                for (int j = 0; j <= i; j++, at++) {
                    change[i][j] = change[j][i] = -scales[at] * gradient[at];
                }
            }
        }

        /** How an entry of X moves with each coordinate. */
        private double[] entry(int a, int b) {
            Control.checkInterrupt();
            double[] row = new double[scales.length];
            for (int i = 0, at = 0; i < n; i++) {
                for (int j = 0; j <= i; j++, at++) {
                    row[at] =
                            scales[at] * (columns[a][i] * columns[b][j] + (i == j ? 0 : columns[a][j] * columns[b][i]));
                }
            }
            return row;
        }

        /** Releases the bound that pulls hardest the wrong way, if one does. */
        boolean releaseIdle() {
            int worst = -1;
            double most = 0;
            int row = n;
            for (Map.Entry<Integer, Double> pair : held.entrySet()) {
                int p = pair.getKey();
                double pull = (pair.getValue() == box.upper(p) ? 1 : -1) * multipliers[row++];
                if (pull > most && box.lower(p) < box.upper(p) && !released.get(p)) {
                    worst = p;
                    most = pull;
                }
            }
            if (worst >= 0) {
                held.remove(worst);
                released.set(worst);
            }
            return worst >= 0;
        }

        /** Goes to the least objective along the step, or else to the first bound, and says if it holds that. */
        boolean take(double[][] x) {
            Spectrum spectrum = new Spectrum(change);
            double[] growth = spectrum.values();
            double length = bestLength(growth);
            double[][] move = Dense.congruence(columns, change, factor);
            int reached = -1;
            double end = 0;
            for (int p = 0; p < box.graph().pairCount(); p++) {
                double from = x[box.graph().first(p)][box.graph().second(p)];
                double rate = move[box.graph().first(p)][box.graph().second(p)];
                double limit = rate > 0 ? box.upper(p) : box.lower(p);
                if (!held.containsKey(p) && rate != 0 && (limit - from) / rate < length) {
                    length = Math.max(0, (limit - from) / rate);
                    reached = p;
                    end = limit;
                }
            }
            factor = Dense.product(spectrum.vectors(), factor, n);
            for (int i = 0; i < n; i++) {
                factor[i] = scaled(factor[i], Math.sqrt(1 + length * growth[i]));
            }
            if (reached >= 0) {
                held.put(reached, end);
            }
            return reached >= 0;
        }

        /** Bisects the objective's slope, which the eigenvalues of both relative changes give exactly. */
        private double bestLength(double[] growth) {
            double[] roots = Arrays.stream(curvature).map(Math::sqrt).toArray();
            double[] dampedGrowth = new Spectrum(
                            Dense.timesDiagonal(Dense.transposed(Dense.timesDiagonal(change, roots)), roots))
                    .values();
            double low = 0;
            double high = 0.9 / Math.max(-growth[0], 0.9 / FADE);
            for (int round = 0; round < 50; round++) {
                double t = (low + high) / 2;
                double slope = -decrement;
                for (int i = 0; i < n; i++) {
                    slope += t * dampedGrowth[i] * dampedGrowth[i] / (1 + t * dampedGrowth[i])
                            + barrier * t * growth[i] * growth[i] / (1 + t * growth[i]);
                }
                low = slope < 0 ? t : low;
                high = slope < 0 ? high : t;
            }
            return low;
        }
    }
}
