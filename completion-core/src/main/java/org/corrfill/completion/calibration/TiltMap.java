package org.corrfill.completion.calibration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.completion.boundary.ConflictSearch;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.chordal.SparseInverse;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.TiltedPairs;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCorrelation;

/**
 * The map for any pattern: each calibrated pair is left unknown, and {@linkplain TiltedPairs pulled} by sinh x.
 *
 * <p>The pulls are the negated entries of the completion's inverse. They are shortened smoothly to a length below
 * {@link #LIMIT}, which keeps the matrix definite however large x is.
 */
final class TiltMap implements PairMap {
    private static final double LIMIT = 1e6;

    /** The sinh of this is far beyond the limit, and its square is still finite. */
    private static final double LARGEST = 100;

    private final CorrelationGraph graph;
    private final int[] calibrated;
    private final TiltedPairs pairs;

    TiltMap(PartialCorrelation known, int[] calibrated, int[] fixed, Control control) {
        graph = known.graph();
        this.calibrated = calibrated;
        Subgraph part = new Subgraph(graph, IntStream.range(0, graph.size()).toArray(), fixed);
        PartialCorrelation entries = PartialCorrelation.of(part.graph(), part.select(known.values()));
        SparseCholesky matrix = complete(entries, control);
        if (matrix.isSingular()) {
            throw PairMap.nearlySingular(entries, singularPart(matrix), true, control);
        }
        pairs = new TiltedPairs(
                entries,
                Arrays.stream(calibrated)
                        .flatMap(p -> IntStream.of(graph.first(p), graph.second(p)))
                        .toArray(),
                control);
    }

    @Override
    public void fill(double[] parameters, double[] values, Control control) {
        double[] found = pairs.values(pulls(parameters), control);
        IntStream.range(0, found.length).forEach(k -> values[calibrated[k]] = found[k]);
    }

    @Override
    public double[] parameters(double[] values, Control control) {
        PartialCorrelation given = PartialCorrelation.of(graph, values);
        SparseCholesky matrix = complete(given, control);
        if (!matrix.isSingular()) {
            double[] inverse = matrix.layout().gather(graph, SparseInverse.of(matrix));
            double[] pulls =
                    Arrays.stream(calibrated).mapToDouble(p -> 0 - inverse[p]).toArray();
            double slack = 1 - Dense.dot(pulls, pulls) / (LIMIT * LIMIT);
            // Rounding can carry the pulls of huge parameters just past the limit.
            if (slack > -0.01) {
                return Arrays.stream(pulls)
                        .map(pull -> asinh(pull / Math.sqrt(Math.max(slack, 1e-12))))
                        .toArray();
            }
        }
        throw PairMap.nearlySingular(given, singularPart(matrix), false, control);
    }

    @Override
    public double[] gradient(double[] parameters, double[] values, double[] derivatives, Control control) {
        double[] pulls = pulls(parameters);
        double[] result = pairs.response(
                pulls,
                Arrays.stream(calibrated).mapToDouble(p -> derivatives[p]).toArray(),
                control);
        double along = Dense.dot(pulls, result) / (LIMIT * LIMIT);
        double shortening = shortening(sinh(parameters));
        for (int k = 0; k < result.length; k++) {
            double slope = Math.abs(parameters[k]) < LARGEST ? Math.cosh(parameters[k]) : 0;
            result[k] = slope * shortening * (result[k] - along * pulls[k]);
        }
        return result;
    }

    private static double[] pulls(double[] parameters) {
        double[] raw = sinh(parameters);
        double shortening = shortening(raw);
        return Arrays.stream(raw).map(x -> shortening * x).toArray();
    }

    private static double[] sinh(double[] parameters) {
        return Arrays.stream(parameters)
                .map(x -> Math.sinh(Math.max(-LARGEST, Math.min(LARGEST, x))))
                .toArray();
    }

    private static double shortening(double[] raw) {
        return 1 / Math.sqrt(1 + Dense.dot(raw, raw) / (LIMIT * LIMIT));
    }

    private static double asinh(double y) {
        return Math.copySign(Math.log1p(Math.abs(y) + y * y / (1 + Math.hypot(1, y))), y);
    }

    private static SparseCholesky complete(PartialCorrelation entries, Control control) {
        return ConflictSearch.completeOrExplain(PatternPlan.of(entries.graph()), entries.values(), control)
                .factor();
    }

    /** The variable that others determine best, and those others. */
    private List<String> singularPart(SparseCholesky matrix) {
        CliqueLayout layout = matrix.layout();
        int p = IntStream.range(0, layout.size())
                .boxed()
                .min(Comparator.comparingDouble(q -> matrix.weight(layout.diagonal(q))))
                .orElseThrow();
        return IntStream.rangeClosed(0, layout.diagonal(p) - layout.row(p))
                .map(j -> layout.variable(layout.member(layout.home(p), j)))
                .sorted()
                .mapToObj(graph.variables()::get)
                .toList();
    }
}
