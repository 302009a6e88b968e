package org.corrfill.completion.floor;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.pattern.Subgraph;
import org.jspecify.annotations.Nullable;

/**
 * Newton's method on the dual of: minimise ⟨C,X⟩ − log det(X + DI) over the X on a {@link Face} and within a box.
 *
 * <p>Multipliers Y on the box's pairs give K = C + Y, and K gives X through a {@link SpectralMap}. The floor is a
 * barrier that fades as the steps catch up with it. A bound is held while its multiplier is not 0, and a step that
 * would change that multiplier's sign stops it at 0.
 *
 * <p>A nearly singular prior has a huge C, whose multipliers lie far along a curved valley. So C is scaled down at
 * first, and raised along the tangent of the solution. Entries that {@link Give} are stiffened in the same way.
 */
final class DualNewton {
    private static final int STEP_LIMIT = 200;

    /** Below this squared Newton decrement, whole steps in K converge. */
    private static final double NEAR = 0.5;

    private static final int SETBACKS = 3;

    /** A barrier that fell too fast goes back to so many times the squared decrement. */
    private static final double RETREAT = 30;

    /** C is first scaled to have no larger entry than this, and grows so many times at each stage. */
    private static final double FIRST_COST = 100;

    private static final double COST_GROWTH = 5;
    private static final double STIFFENING = 10;
    private static final int PATIENCE = 10;
    private static final double SUFFICIENT_DECREASE = 1e-4;
    private static final double SHORTEST_STEP = 1e-10;

    private final Box box;
    private final double[][] cost;
    private final double damping;
    private final Face face;
    private final Control control;

    /** The diagonal and all pairs of the box. */
    private final Entries entries;

    private final int n;
    private final Give last;
    private Give give;
    private final boolean warm;
    private double[] multipliers = {};
    private double barrier = FloorTolerances.FIRST_BARRIER;
    /** The multiple of C that is in force. */
    private double scale = 1;

    private boolean bold = true;

    /** The steps since the barrier last fell. */
    private int stalls;

    private SpectralMap map;

    /** The pairs that are known or held at a bound, and their Newton system. */
    private Subgraph held;

    private @Nullable Hessian hessian;

    int iterations;
    double residual = Double.POSITIVE_INFINITY;

    /** A box whose entries give way must be exact. A start need not have the form C + Y. */
    DualNewton(
            Box box,
            Give give,
            double[][] cost,
            double damping,
            Face face,
            @Nullable SpectralMap start,
            Control control) {
        last = give;
        this.give = give;
        this.box = box;
        this.cost = cost;
        this.damping = damping;
        this.face = face;
        this.control = control;
        n = cost.length;
        held = Subgraph.whole(box.graph());
        entries = Subgraph.entries(box.graph(), held.pairs());
        warm = start != null;
        if (start == null) {
            map = startAfresh();
        } else {
            map = start;
            multipliers = entries.read(Dense.add(start.power(1, 0), -1, cost));
            Arrays.setAll(multipliers, e -> isKnown(e) ? multipliers[e] : 0);
        }
    }

    private SpectralMap startAfresh() {
        give = last.softness() == 0 ? last : last.at(last.softness() * FloorTolerances.STIFFNESS);
        barrier = FloorTolerances.FIRST_BARRIER;
        multipliers = new double[entries.size()];
        scale = Math.min(
                1,
                FIRST_COST
                        / IntStream.range(0, n)
                                .mapToDouble(i -> cost[i][i])
                                .max()
                                .orElseThrow());
        Arrays.fill(multipliers, 0, n, 1 - scale);
        return face.map(dual(), damping, barrier);
    }

    /** The pairs that are known, or lie at a bound. */
    Subgraph held() {
        return held;
    }

    /** K. */
    double[][] dual() {
        return entries.addTo(Dense.add(RowLoops.square(n), scale, cost), 1, multipliers);
    }

    SpectralMap map() {
        return map;
    }

    /** Whether the error of the held eigenvectors has decided entries. */
    boolean isBlurred() {
        return Arrays.stream(multipliers).map(Math::abs).max().orElseThrow() * face.blur >= FloorTolerances.BLURRED;
    }

    /** The X that a test accepts, and may correct. Null if none is accepted. */
    double @Nullable [][] solve(Predicate<double[][]> accepted) {
        DoubleConsumer observer = control.counter("The completion above the floor");

        double tolerance = control.tolerance(face.isReduced() || last.softness() > 0 ? FloorTolerances.ON_FACE : 0);
        approach(observer);
        while (iterations++ < Math.max(STEP_LIMIT, control.iterationLimit(0))) {
            observer.accept(residual);
            double[] excess = excess(map.read(entries));
            double[] step = direction(excess, 0.02);
            double decrement = entries.dot(step, excess) - face.ridge() * entries.dot(step, step);
            residual = Math.sqrt(Math.abs(decrement));
            if (barrier <= FloorTolerances.LAST_BARRIER && decrement <= tolerance) {
                // The X that the step predicts is far more accurate than that of the next K, where K is large.
                double[][] x = map.addTo(Dense.copy(face.base));
                Dense.add(x, -1, map.response(entries.addTo(RowLoops.square(n), 1, step)));
                if (accepted.test(x)) {
                    // Derivatives come from K, which must be on the same side of a kink as X.
                    RowLoops.add(multipliers, 1, move(multipliers, step, 1), 0, step.length);
                    return x;
                }
            }
            double length = advance(step, excess);
            if (length == 0) {
                break;
            }
            if (isLastStage()) {
                fade(length == 1 ? decrement : Math.max(1, decrement), tolerance);
            } else if (decrement < 1) {
                raise();
            }
        }
        return null;
    }

    /**
     * Takes whole steps in K and Z at once, while K need not be C + Y. A large eigenvalue of X is near the pole of the
     * dual, where steps in K alone are cut short many times over. These steps have no guarantee, so they are undone
     * unless they lead to a better Y.
     */
    private void approach(DoubleConsumer observer) {
        double before = warm ? Double.POSITIVE_INFINITY : objective(multipliers, map);
        double least = Double.POSITIVE_INFINITY;
        for (int setbacks = 0; setbacks <= SETBACKS; ) {
            iterations++;
            observer.accept(residual);
            double[][] gap = map.gap(dual());
            double[] move = move(
                    multipliers, direction(excess(Dense.plus(map.read(entries), -1, map.fall(gap, entries))), 0.02), 1);
            RowLoops.add(multipliers, 1, move, 0, move.length);
            double distance = map.energy(Dense.add(gap, 1, map.turned(entries.addTo(RowLoops.square(n), 1, move))));
            residual = Math.sqrt(distance);
            if (!Double.isFinite(distance)) {
                break;
            }
            barrier = isLastStage() ? faded(distance) : barrier;
            if (distance < NEAR) {
                map = face.map(dual(), damping, barrier);
                if (objective(multipliers, map) <= before + NEAR) {
                    return;
                }
                break;
            }
            setbacks += distance < 0.9 * least ? 0 : 1;
            least = Math.min(least, distance);
            map = map.across(gap, barrier);
        }
        map = startAfresh();
    }

    /** How far the entries of base + Z lie beyond where they are held. */
    private double[] excess(double[] z) {
        double[] now = Dense.plus(z, 1, entries.read(face.base));
        double[] target = new double[now.length];
        Arrays.setAll(target, e -> e < n ? 1 : multipliers[e] != 0 ? end(e, multipliers[e]) : box.clip(e - n, now[e]));
        return Dense.plus(give.addTo(now, -1, multipliers), -1, target);
    }

    private boolean isLastStage() {
        return scale == 1 && give.softness() == last.softness();
    }

    /** The barrier that suits a squared Newton decrement. It falls faster than that, as the next decrement will. */
    private double faded(double decrement) {
        double each = Math.max(0, decrement) / n;
        return Math.max(FloorTolerances.LAST_BARRIER, Math.min(barrier, each * Math.min(0.1, 3 * Math.sqrt(each))));
    }

    /** Takes the next multiple of C, or once that is 1, the next softness. */
    private void raise() {
        double next = Math.min(1, COST_GROWTH * scale);
        double softness = scale < 1 ? give.softness() : Math.max(last.softness(), give.softness() / STIFFENING);
        double[] excess = scale < 1
                ? map.response(Dense.add(RowLoops.square(n), scale - next, cost), entries)
                : give.addTo(new double[multipliers.length], give.softness() / softness - 1, multipliers);
        Arrays.setAll(excess, e -> isKnown(e) || multipliers[e] != 0 ? excess[e] : 0);
        RowLoops.add(multipliers, 1, move(multipliers, direction(excess, 1e-12), 1), 0, excess.length);
        scale = next;
        give = give.at(softness);
        map = face.map(dual(), damping, barrier);
    }

    /** Lowers the barrier boldly at first. If the steps then fall behind, it goes back and lowers it by the book. */
    private void fade(double decrement, double tolerance) {
        double next = bold ? faded(decrement) : decrement < Math.max(tolerance, barrier) ? barrier / 10 : barrier;
        if (next < barrier) {
            barrier = Math.max(FloorTolerances.LAST_BARRIER, next);
            stalls = 0;
        } else if (bold && barrier < FloorTolerances.FIRST_BARRIER && ++stalls > PATIENCE) {
            bold = false;
            barrier = Math.min(FloorTolerances.FIRST_BARRIER, Math.max(barrier, RETREAT * decrement));
        }
        map = map.withBarrier(barrier);
    }

    /** The Newton step on the known pairs and on the bounds that are held or passed, to a squared relative error. */
    private double[] direction(double[] excess, double roughness) {
        int[] pairs = IntStream.range(0, excess.length - n)
                .filter(p -> isKnown(n + p) || multipliers[n + p] != 0 || excess[n + p] != 0)
                .toArray();
        while (true) {
            if (hessian == null || !Arrays.equals(pairs, held.pairs())) {
                held = new Subgraph(box.graph(), held.variables(), pairs);
                hessian = new Hessian(held.graph(), face.ridge(), control);
            }
            int[] rows = IntStream.concat(
                            IntStream.range(0, n), IntStream.of(pairs).map(p -> n + p))
                    .toArray();
            double[] own = hessian.solve(
                            map,
                            give,
                            IntStream.of(rows).mapToDouble(e -> excess[e]).toArray(),
                            energy -> Math.max(
                                    FloorTolerances.SOLVED,
                                    energy * Math.min(roughness, Math.max(1e-5, Math.sqrt(energy)))))
                    .solution();
            double[] step = new double[excess.length];
            IntStream.range(0, rows.length).forEach(r -> step[rows[r]] = own[r]);
            // A bound that is passed, but that the others' moves would satisfy, is not held after all.
            int[] kept = IntStream.of(pairs)
                    .filter(p -> isKnown(n + p) || multipliers[n + p] != 0 || step[n + p] * excess[n + p] >= 0)
                    .toArray();
            if (kept.length == pairs.length) {
                return step;
            }
            pairs = kept;
        }
    }

    /** Halves the step until the dual objective falls enough, and returns its length, which is 0 if none does. */
    private double advance(double[] step, double[] excess) {
        double[] start = multipliers;
        double before = objective(start, map);
        // Beside a peg, a bound can contradict a held entry. The step is then vast, and only good until it is released.
        double release = IntStream.range(0, step.length)
                .filter(e -> !isKnown(e) && start[e] * step[e] < 0)
                .mapToDouble(e -> Math.nextUp(-start[e] / step[e]))
                .reduce(1, Math::min);
        for (double length = 1;
                length > SHORTEST_STEP * release;
                length = Math.min(length / 2, length < 0.1 ? release : 1)) {
            Control.checkInterrupt();
            double[] move = move(start, step, length);
            multipliers = start.clone();
            RowLoops.add(multipliers, 1, move, 0, move.length);
            SpectralMap next = face.map(dual(), damping, barrier);
            double wanted = before - SUFFICIENT_DECREASE * Math.abs(entries.dot(move, excess));
            if (objective(multipliers, next) <= wanted + next.rounding() + 64 * Math.ulp(before)) {
                map = next;
                return length;
            }
        }
        return 0;
    }

    /** A share of a step, cut short where a bound's multiplier would change its sign. */
    private double[] move(double[] start, double[] step, double length) {
        double[] move = new double[step.length];
        Arrays.setAll(
                move, e -> !isKnown(e) && start[e] * (start[e] + length * step[e]) < 0 ? -start[e] : length * step[e]);
        return move;
    }

    private double objective(double[] y, SpectralMap at) {
        double[] ends = entries.read(face.base);
        Arrays.setAll(ends, e -> y[e] == 0 ? 0 : end(e, y[e]) - ends[e]);
        return entries.dot(y, give.addTo(ends, 0.5, y)) + at.value();
    }

    /** The value at which a multiplier of this sign holds an entry. */
    private double end(int entry, double sign) {
        return entry < n ? 1 : sign > 0 ? box.upper(entry - n) : box.lower(entry - n);
    }

    private boolean isKnown(int entry) {
        return entry < n || box.lower(entry - n) == box.upper(entry - n);
    }
}
