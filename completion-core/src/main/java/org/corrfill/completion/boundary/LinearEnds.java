package org.corrfill.completion.boundary;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.control.Thresholds;
import org.corrfill.completion.interior.CentralPath;
import org.corrfill.completion.interior.Margin;
import org.corrfill.completion.interior.Program;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Validity;
import org.jspecify.annotations.Nullable;

/**
 * The least and the greatest ⟨C,X⟩, or its square root, over the valid matrices within a box.
 *
 * <p>The interior-point method only proposes. An end is a matrix that passes the test of validity, and its bound is
 * worked out from a dual Z that passes Cholesky's: ⟨C,X⟩ is at least ⟨C − Z,X⟩, which is least at a corner of the box.
 */
public final class LinearEnds {
    /** The share of the span that may lie between an end and its bound: half of what is promised. */
    private static final double SHARE = 5e-7;

    /** The rounding of ⟨C,X⟩, as a share of Σ |C|. */
    private static final double ROUNDING = 1e-15;

    /** The share of Σ |C| that will do where the span is so narrow that rounding stops the method. */
    private static final double NARROW = 1e-10;

    private final int size;
    private final double[][] cost;
    private final double[][] lower;
    private final double[][] upper;
    private final boolean root;
    private final double total;
    private final Bracket lowest;
    private final Bracket highest;

    /** The centre is a valid matrix in the box, and an entry stays within a distance of it, which may be infinite. */
    public LinearEnds(Box box, double[][] centre, double within, double[][] cost, boolean root, Control control) {
        this.cost = cost;
        this.root = root;
        size = centre.length;
        lower = RowLoops.square(size);
        upper = RowLoops.square(size);
        Program program = new Program(size);
        double[][] moving = RowLoops.square(size);
        double sum = 0;
        double largest = 0;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                int p = i == j ? -1 : box.graph().pairIndex(i, j);
                double least = i == j ? 1 : centre[i][j] - within;
                double most = i == j ? 1 : centre[i][j] + within;
                lower[i][j] = Math.max(-1, p < 0 ? least : box.clip(p, least));
                upper[i][j] = Math.min(1, p < 0 ? most : box.clip(p, most));
                boolean fixed = lower[i][j] == upper[i][j];
                if (j < i) {
                    program.bound(
                            i,
                            j,
                            fixed || lower[i][j] > -1 ? lower[i][j] : Double.NEGATIVE_INFINITY,
                            fixed || upper[i][j] < 1 ? upper[i][j] : Double.POSITIVE_INFINITY);
                }
                moving[i][j] = fixed ? 0 : cost[i][j];
                largest = Math.max(largest, Math.abs(moving[i][j]));
                sum += Math.abs(cost[i][j]);
            }
        }
        total = sum;
        lowest = new Bracket(1, centre, moving);
        highest = new Bracket(-1, centre, moving);
        if (!lowest.isProved() || !highest.isProved()) {
            requireSmall(size, program.work(control), control);
            solve(program, centre, moving, largest, control);
        }
    }

    /** Refuses work that would take more than a few minutes. */
    public static void requireSmall(int size, double work, Control control) {
        if (work > control.get(Thresholds.EXTREMES_WORK)) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "These %,d variables are too large a problem for extremes, which takes about 1,000 variables, and"
                            + " 7,000 pairs that are known or bounded, or else 7,000 that are unknown. Leave out"
                            + " variables that the figure does not depend on: that can only widen the range.",
                    size));
        }
    }

    public Bracket lowest() {
        return lowest;
    }

    public Bracket highest() {
        return highest;
    }

    /** The figure of a matrix. */
    public double value(double[][] matrix) {
        return figure(Dense.inner(cost, matrix));
    }

    private double figure(double linear) {
        return !root ? linear : linear > ROUNDING * total ? Math.sqrt(linear) : 0;
    }

    private void solve(Program program, double[][] centre, double[][] moving, double unit, Control control) {
        String subject = "The search for the extremes";
        Margin margin = Margin.ofValid(program, Dense.copy(centre), control.counter(subject));
        double lift = margin.lift();
        program.setDiagonal(1 + lift);
        double[][] start = margin.matrix();
        double[][] seen = Dense.product(moving, start);
        double mu = Math.sqrt(Math.abs(Dense.inner(seen, Dense.transposed(seen))) / size) / unit;
        for (Bracket end : new Bracket[] {highest, lowest, highest}) {
            // Each end's tolerance rests on the span, so the first goes only part of the way at first.
            end.follow(program, start, Math.max(1e-6, mu), unit, control.counter(subject));
        }
        // Lifting the diagonal of a peg by ε frees the entries that it forces by √(2ε). That is no range to report.
        double slack = Math.sqrt(2 * lift)
                * Arrays.stream(moving)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .sum();
        if (-highest.reached - lowest.reached <= 2 * slack) {
            lowest.stayAt(centre);
            highest.stayAt(centre);
        }
    }

    /** One end: the best valid matrix so far, and the best bound. */
    public final class Bracket {
        private final int sign;
        private final double[][] moving;
        private final double offset;
        private double[][] matrix;

        /** These two are of sign × ⟨C,X⟩, which is minimised. */
        private double reached;

        private double bound;
        private @Nullable CentralPath path;

        private Bracket(int sign, double[][] centre, double[][] moving) {
            this.sign = sign;
            this.moving = moving;
            matrix = centre;
            reached = sign * Dense.inner(cost, centre);
            offset = reached - sign * Dense.inner(moving, centre);
            bound = Math.max(proof(RowLoops.square(size), 1), root && sign > 0 ? 0 : Double.NEGATIVE_INFINITY);
        }

        private void stayAt(double[][] centre) {
            matrix = centre;
            reached = sign * Dense.inner(cost, centre);
        }

        public double[][] matrix() {
            return matrix;
        }

        public double value() {
            return figure(sign * reached);
        }

        /** No valid matrix has a figure beyond this. */
        public double bound() {
            return figure(sign * Math.min(bound, reached));
        }

        private boolean isProved() {
            return reached - bound <= ROUNDING * total
                    || Math.abs(value() - bound()) <= SHARE * (highest.value() - lowest.value());
        }

        private void follow(Program program, double[][] start, double mu, double unit, DoubleConsumer observer) {
            boolean rough = path == null && sign < 0;
            for (int i = 0; i < size; i++) {
                for (int j = 0; j < i; j++) {
                    program.setCost(i, j, sign * moving[i][j] / unit);
                }
            }
            CentralPath own = path == null ? new CentralPath(program, start, 0, mu, observer) : path;
            path = own;
            try {
                own.advanceUntil(() -> {
                    if (own.mu() <= 1e-2 * mu) {
                        improve(own.matrix());
                        bound = Math.max(bound, proof(own.dual(), unit));
                    }
                    return isProved() || (rough && own.mu() <= 1e-2 * mu);
                });
            } catch (ConvergenceException e) {
                if (!e.isSingular() || reached - bound > NARROW * total) {
                    throw e;
                }
                path = null;
            }
        }

        /** Takes a matrix if it is better. A root magnifies an error near 0, so it also tries the line on to there. */
        private void improve(double[][] found) {
            double[][] before = matrix;
            double last = reached;
            if (accept(found) && root && sign > 0 && bound == 0) {
                double further = reached / (last - reached);
                accept(Dense.add(Dense.copy(matrix), further, Dense.add(Dense.copy(matrix), -1, before)));
            }
        }

        private boolean accept(double[][] found) {
            for (int i = 0; i < size; i++) {
                for (int j = 0; j <= i; j++) {
                    found[i][j] = Math.max(lower[i][j], Math.min(upper[i][j], found[i][j]));
                    found[j][i] = found[i][j];
                }
            }
            double value = sign * Dense.inner(cost, found);
            // A tenth of the tolerance, so that the matrix stays valid for any reader.
            boolean better = value < reached && PackedCholesky.isDefinite(found, Validity.tolerance(size) / 10);
            if (better) {
                matrix = found;
                reached = value;
            }
            return better;
        }

        /** The bound that a dual matrix proves, in units of so much, once its diagonal is raised beyond doubt. */
        private double proof(double[][] dual, double unit) {
            double raise = ROUNDING;
            for (; !PackedCholesky.isDefinite(dual, Double.MIN_NORMAL); raise *= 4) {
                if (raise > 1) {
                    return Double.NEGATIVE_INFINITY;
                }
                for (int i = 0; i < size; i++) {
                    dual[i][i] *= 1 + raise;
                }
            }
            double sum = 0;
            for (int i = 0; i < size; i++) {
                sum -= ROUNDING * unit * dual[i][i];
                for (int j = 0; j < size; j++) {
                    double rest = sign * moving[i][j] - unit * dual[Math.max(i, j)][Math.min(i, j)];
                    sum += rest * (rest > 0 ? lower[i][j] : upper[i][j]);
                }
            }
            return offset + sum;
        }
    }
}
