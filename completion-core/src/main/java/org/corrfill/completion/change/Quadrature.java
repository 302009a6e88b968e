package org.corrfill.completion.change;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.corrfill.completion.ConvergenceException;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.RowLoops;

/**
 * Integrates the rates at which causes move some prices, by the adaptive Gauss–Kronrod rule of 3 and 7 nodes.
 *
 * <p>The prices themselves are known at both ends of every panel, so the error of the sum is measured. The rates jump
 * where a bound or the floor starts to hold. Such a kink is found by bisection, which needs no derivatives, and the
 * panel is cut there. The substitution t = s² (3 − 2s) takes out the square root with which a singular end is left.
 */
final class Quadrature {
    private static final double[] NODES = {0, 0.43424374934680254, 0.7745966692414834, 0.9604912687080203};
    private static final double[] KRONROD = {
        0.45091653865847414, 0.40139741477596225, 0.26848808986833345, 0.10465622602646726
    };
    private static final double[] GAUSS = {8.0 / 9, 0, 5.0 / 9, 0};

    /** The Kronrod rule is taken to be this much better than the Gauss rule, where the sum does not show otherwise. */
    private static final double GAIN = 100;

    /** The share of the tolerance by which a price may move between a kink and its cut. */
    private static final double KINK = 0.02;

    private static final double NARROWEST = 1e-10;
    private static final int MOST_PANELS = 400;

    /**
     * A point of the line.
     *
     * @param regime equal between two kinks
     * @param rates for each price, one for each cause
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Node(double[] prices, Object regime, Supplier<double[][]> rates) {}

    private final DoubleFunction<Node> line;

    Quadrature(DoubleFunction<Node> line) {
        this.line = line;
    }

    /** The effects, which add up to the move of each price within the tolerance, or {@link ConvergenceException}. */
    double[][] integrate(double[] start, double[] end, double tolerance) {
        List<Panel> panels = new ArrayList<>(List.of(new Panel(0, start, 1, end)));
        while (true) {
            double error = panels.stream().mapToDouble(panel -> panel.error).sum();
            if (error <= tolerance) {
                break;
            }
            panels.sort(Comparator.comparingDouble(panel -> panel.error));
            Panel worst = panels.remove(panels.size() - 1);
            if (panels.size() > MOST_PANELS || worst.to - worst.from < NARROWEST) {
                throw new ConvergenceException(
                        "The causes are uncertain by " + (float) error + ", since the matrix turns too sharply between"
                                + " the two days, as it can near a singular one.",
                        panels.size(),
                        error,
                        false);
            }
            panels.addAll(worst.cut(KINK * tolerance));
        }
        double[][] total = panels.remove(0).effects;
        panels.forEach(panel -> add(total, 1, panel.effects));
        return total;
    }

    private Node at(double s) {
        return line.apply(s * s * (3 - 2 * s));
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    private static double[][] add(double[][] sum, double weight, double[][] terms) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] = sum[k] == null ? new double[terms[k].length] : sum[k];
            RowLoops.add(sum[k], weight, terms[k], 0, terms[k].length);
        }
        return sum;
    }

    private final class Panel {
        final double from;
        final double to;
        final double[][] effects;
        double error;

        private final double[] start;
        private final double[] end;
        private final List<Object> regimes = new ArrayList<>();
        private final List<double[]> prices = new ArrayList<>();

        Panel(double from, double[] start, double to, double[] end) {
            this.from = from;
            this.to = to;
            this.start = start;
            this.end = end;
            effects = new double[start.length][];
            double[][] excess = new double[start.length][];
            for (int i = -3; i <= 3; i++) {
                double s = place(i + 3);
                Node node = at(s);
                double[][] rates = node.rates.get();
                double length = 3 * s * (1 - s) * (to - from);
                add(effects, length * KRONROD[Math.abs(i)], rates);
                add(excess, length * (KRONROD[Math.abs(i)] - GAUSS[Math.abs(i)]), rates);
                regimes.add(node.regime);
                prices.add(node.prices);
            }
            double gain = regimes.stream().distinct().count() == 1 ? GAIN : 1;
            for (int k = 0; k < start.length; k++) {
                error = Math.max(error, Math.abs(Arrays.stream(effects[k]).sum() - (end[k] - start[k])));
                error = Math.max(error, largest(excess[k]) / gain);
            }
        }

        private double place(int node) {
            return from + (to - from) * (1 + Math.signum(node - 3) * NODES[Math.abs(node - 3)]) / 2;
        }

        /** At a kink near the middle, or else at the middle. */
        List<Panel> cut(double gap) {
            double cut = place(3);
            double[] there = prices.get(3);
            for (int node : new int[] {2, 4, 1, 5, 0, 6}) {
                if (!regimes.get(node).equals(regimes.get(3))) {
                    double other = place(node);
                    double[] beyond = prices.get(node);
                    while (Math.abs(other - cut) > NARROWEST && largest(Dense.plus(beyond, -1, there)) > gap) {
                        double middle = (cut + other) / 2;
                        Node found = at(middle);
                        if (found.regime.equals(regimes.get(3))) {
                            cut = middle;
                            there = found.prices;
                        } else {
                            other = middle;
                            beyond = found.prices;
                        }
                    }
                    break;
                }
            }
            return List.of(new Panel(from, start, cut, there), new Panel(cut, there, to, end));
        }
    }
}
