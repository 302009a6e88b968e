package org.corrfill.completion.calibration;

import static org.corrfill.completion.linalg.PackedCholesky.start;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.ChordalSteps;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CliqueTree;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/**
 * The map for a chordal pattern.
 *
 * <p>The calibrated pairs join the fixed ones one at a time, in an order that keeps the graph chordal. Each then lies
 * in one maximal clique, and its partial correlation given the rest of that clique is tanh(x). The map keeps a tiny
 * margin from singular matrices, about 10⁻¹⁰ in the eigenvalues of small cliques, so that rounding cannot cross the
 * boundary however large x is. Each pair costs one Cholesky factorisation of its clique.
 */
final class PartialsMap implements PairMap {
    /**
     * One calibrated pair, which joins the last two variables of its clique. The clique's eigenvalues stay above the
     * margin. Margins fall from step to step by more than the rounding of a factorisation, so that the blocks that a
     * step inherits are definite even after its own margin is taken off their diagonal.
     */
    @SuppressWarnings("ArrayRecordComponent")
    private record PairStep(int parameter, int pair, int[] clique, double margin) {}

    private record Span(double centre, double radius) {
        /** Its tanh rounds to 1. */
        private static final double SATURATED = 20;

        double at(double partial) {
            return centre + radius * partial;
        }

        /** An end must come back with its bits, since the later intervals magnify any change there. */
        double parameter(double value) {
            double partial = (value - centre) / radius;
            if (Math.abs(partial) >= 1 || value == at(Math.signum(partial))) {
                return SATURATED * Math.signum(partial);
            }
            return (Math.log1p(partial) - Math.log1p(-partial)) / 2;
        }
    }

    private final CorrelationGraph graph;
    private final PairStep[] steps;

    PartialsMap(PartialCorrelation known, int[] calibrated, Subgraph fixedPart, Control control) {
        graph = known.graph();
        int[] parameters = new int[graph.pairCount()];
        IntStream.range(0, calibrated.length).forEach(i -> parameters[calibrated[i]] = i);
        CliqueTree tree = CliqueTree.ofSearchOrder(graph);
        int largest = IntStream.range(0, tree.size())
                .map(k -> tree.members(k).length)
                .max()
                .orElse(0);
        List<int[]> cliques = ChordalSteps.cliques(graph, calibrated);
        steps = new PairStep[calibrated.length];
        double margin = 10 * Validity.tolerance(largest);
        for (int s = steps.length - 1; s >= 0; s--) {
            int[] clique = cliques.get(s);
            int pair = graph.pairIndex(clique[clique.length - 2], clique[clique.length - 1]);
            steps[s] = new PairStep(parameters[pair], pair, clique, margin + rounding(clique.length));
            margin += 2 * rounding(clique.length);
        }
        requireMargin(known.values(), fixedPart, margin, control);
    }

    @Override
    public void fill(double[] parameters, double[] values, Control control) {
        for (PairStep step : steps) {
            values[step.pair()] = interval(step, block(step.clique(), values, step.margin()))
                    .at(Math.tanh(parameters[step.parameter()]));
        }
    }

    @Override
    public double[] parameters(double[] values, Control control) {
        double[] parameters = new double[steps.length];
        for (PairStep step : steps) {
            Span range = interval(step, block(step.clique(), values, step.margin()));
            double value = values[step.pair()];
            if (!(value >= range.at(-1) && value <= range.at(1))) {
                throw PairMap.nearlySingular(
                        PartialCorrelation.of(graph, values), names(step.clique()), false, control);
            }
            parameters[step.parameter()] = range.parameter(value);
        }
        return parameters;
    }

    /**
     * A step's value is u'S w + tanh(x) √(αβ). Here S is the block of the rest of the clique, u and w regress the
     * pair's two variables on it, and α and β are the variances that they leave.
     */
    @Override
    public double[] gradient(double[] parameters, double[] values, double[] derivatives, Control control) {
        fill(parameters, values, control);
        double[] result = new double[steps.length];
        for (int s = steps.length - 1; s >= 0; s--) {
            PairStep step = steps[s];
            int rest = step.clique().length - 2;
            double[] block = block(step.clique(), values, step.margin());
            double radius = interval(step, block).radius();
            double x = parameters[step.parameter()];
            double weight = derivatives[step.pair()];
            result[step.parameter()] = weight * radius / Math.pow(Math.cosh(x), 2);

            double ratio = radius / Math.pow(block[start(rest) + rest], 2);
            double onFirst = Math.tanh(x) * ratio;
            double onSecond = Math.tanh(x) / ratio;
            double[] u = regression(block, rest, rest);
            double[] w = regression(block, rest, rest + 1);
            for (int i = 0; i < rest; i++) {
                int v = step.clique()[i];
                double viaFirst = weight * (w[i] - onFirst * u[i]);
                double viaSecond = weight * (u[i] - onSecond * w[i]);
                derivatives[graph.pairIndex(v, step.clique()[rest])] += viaFirst;
                derivatives[graph.pairIndex(v, step.clique()[rest + 1])] += viaSecond;
                for (int j = 0; j < i; j++) {
                    derivatives[graph.pairIndex(v, step.clique()[j])] -= viaFirst * u[j] + viaSecond * w[j];
                }
            }
        }
        return result;
    }

    /** The weights of one row of a factorised block on its first variables. */
    private static double[] regression(double[] factor, int count, int row) {
        double[] weights = Arrays.copyOfRange(factor, start(row), start(row) + count);
        for (int i = count - 1; i >= 0; i--) {
            weights[i] /= factor[start(i) + i];
            for (int j = 0; j < i; j++) {
                weights[j] -= weights[i] * factor[start(i) + j];
            }
        }
        return weights;
    }

    /**
     * The values of a step's pair that keep its clique above the margin. It factorises the block, but for that pair.
     */
    private static Span interval(PairStep step, double[] block) {
        int last = step.clique().length - 1;
        double[] reciprocal = new double[last];
        PackedCholesky.factor(block, last, reciprocal, 0);
        int a = start(last - 1);
        int b = start(last);
        double centre = 0;
        double variance = block[b + last];
        for (int j = 0; j < last - 1; j++) {
            double sum = block[b + j];
            int above = start(j);
            for (int k = 0; k < j; k++) {
                sum -= block[b + k] * block[above + k];
            }
            block[b + j] = sum * reciprocal[j];
            centre += block[a + j] * block[b + j];
            variance -= block[b + j] * block[b + j];
        }
        return new Span(centre, block[a + last - 1] * Math.sqrt(variance));
    }

    /** A clique's packed block, less a margin on the diagonal. */
    private double[] block(int[] clique, double[] values, double margin) {
        double[] block = new double[start(clique.length)];
        for (int i = 0, at = 0; i < clique.length; i++) {
            for (int j = 0; j < i; j++) {
                block[at++] = values[graph.pairIndex(clique[i], clique[j])];
            }
            block[at++] = 1 - margin;
        }
        return block;
    }

    private void requireMargin(double[] values, Subgraph fixedPart, double margin, Control control) {
        CliqueTree tree = CliqueTree.ofSearchOrder(fixedPart.graph());
        for (int k = 0; k < tree.size(); k++) {
            int[] clique = fixedPart.inWhole(tree.members(k));
            int size = clique.length;
            int failed =
                    PackedCholesky.factor(block(clique, values, margin + rounding(size)), size, new double[size], 0);
            if (failed < size) {
                throw PairMap.nearlySingular(
                        PartialCorrelation.of(fixedPart.graph(), fixedPart.select(values)),
                        names(Arrays.copyOf(clique, failed + 1)),
                        true,
                        control);
            }
        }
    }

    private List<String> names(int[] clique) {
        return Arrays.stream(clique).sorted().mapToObj(graph.variables()::get).toList();
    }

    /** A bound on how far the rounding of a Cholesky factorisation moves a block's eigenvalues. */
    private static double rounding(int size) {
        return size * (size + 1.0) * Math.ulp(1.0);
    }
}
