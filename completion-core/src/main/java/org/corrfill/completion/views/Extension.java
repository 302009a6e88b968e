package org.corrfill.completion.views;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.iterative.Solver;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.completion.linalg.Validity;
import org.corrfill.completion.pattern.PegGroups;
import org.corrfill.completion.pattern.Subgraph;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * A damped prior T, extended to the variables that it lacks.
 *
 * <p>Taken as independent, they would be pulled towards 0 against their known entries. So each linked group of them is
 * regressed on its neighbours in T, which gives coefficients B and a residual covariance S. The extended prior has the
 * blocks T, BT and BTB' + S.
 *
 * <p>The regression comes from the plain completion of the group's known entries and of T among its neighbours. So
 * where T agrees with all known entries, the extended prior is the plain completion of both, and is then the result. If
 * T rules out the group's entries, the neighbours' known entries take its place.
 */
final class Extension {
    /** The first is exact. The others are definite even where the entries are singular. */
    private static final List<Attempt> ATTEMPTS =
            List.of(new Attempt(true, 0), new Attempt(true, Validity.LIFT), new Attempt(false, Validity.LIFT));

    private record Attempt(boolean fromPrior, double lift) {}

    private final Prior prior;
    private final Box box;
    private final Control control;
    private final List<Group> groups = new ArrayList<>();

    /** The identity at the prior's variables, and B at the others. */
    private final double[][] loadings;

    /** T without any negative eigenvalues, which B would magnify. */
    private final double[][] valid;

    /** That of T, if it has negative eigenvalues. */
    private final @Nullable Spectrum spectrum;

    private final double[][] matrix;

    /** The box lists the known pairs first. Those that it leaves open count as unknown. */
    Extension(Prior prior, CorrelationGraph known, Box box, Control control) {
        this.prior = prior;
        this.box = box;
        this.control = control;
        int n = known.size();
        matrix = prior.toArray();
        valid = Dense.copy(matrix);
        spectrum = prior.matrix.lift() > 0 ? new Spectrum(matrix) : null;
        if (spectrum != null) {
            Dense.addOuter(
                    valid,
                    Arrays.stream(spectrum.values()).map(x -> Math.max(0, -x)).toArray(),
                    spectrum.vectors());
        }
        PegGroups linked = new PegGroups(known, p -> prior.has(known.first(p)) || prior.has(known.second(p)) ? 0 : 1);
        IntStream.range(0, n)
                .filter(v -> !prior.has(v))
                .boxed()
                .collect(Collectors.groupingBy(linked::groupOf, TreeMap::new, Collectors.toList()))
                .values()
                .forEach(members -> groups.add(new Group(known, members)));
        loadings = RowLoops.square(n);
        IntStream.range(0, n).filter(prior::has).forEach(v -> loadings[v][v] = 1);
        groups.forEach(Group::addRegression);
        Dense.add(
                Dense.add(matrix, -1, valid),
                1,
                Dense.product(loadings, Dense.transposed(Dense.product(loadings, valid))));
        RowLoops.mirror(matrix);
    }

    /** The extended prior, whose diagonal is 1 unless T ruled out a group's entries. */
    double[][] matrix() {
        return matrix;
    }

    /**
     * Takes the derivatives for the extended prior's pairs, and returns those for the pairs of T. Those for the known
     * pairs are added to their array.
     */
    double[][] pullBack(double[][] derivatives, double[] known) {
        double[][] transposed = Dense.transposed(loadings);
        double[][] half = Dense.transposed(Dense.product(transposed, derivatives));
        double[][] result = Dense.product(transposed, half);
        if (spectrum != null) {
            Dense.add(result, -1, throughNegativePart(spectrum, Dense.add(Dense.copy(result), -1, derivatives)));
        }
        groups.forEach(group -> group.pullBack(derivatives, half, known, result));
        return result;
    }

    /** Turns the derivatives for a matrix's negative part into those for the matrix, by divided differences. */
    private static double[][] throughNegativePart(Spectrum spectrum, double[][] derivatives) {
        double[] x = spectrum.values();
        double[][] rows = spectrum.vectors();
        double[][] columns = Dense.transposed(rows);
        double[][] turned = Dense.congruence(rows, derivatives, columns);
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j < x.length; j++) {
                double low = Math.min(x[i], x[j]);
                turned[i][j] *= low < 0 ? low / (low - Math.max(0, Math.max(x[i], x[j]))) : 0;
            }
        }
        return Dense.congruence(columns, turned, rows);
    }

    /** Variables that the prior lacks and that known pairs link, with their neighbours. */
    private final class Group {
        private final Subgraph place;

        /** Places among the group's variables. */
        private final int[] members;

        private final int[] neighbours;
        private final Solution completion;

        /** The number of each pair of the completion among the known ones, or -1 if it is the prior's. */
        private int[] sources = {};

        /** The inverse of the neighbours' block. */
        private final double[][] inverse;

        private final double[][] coefficients;
        private final double[][] residual;

        Group(CorrelationGraph known, List<Integer> lacked) {
            int[] variables = lacked.stream()
                    .flatMapToInt(v -> IntStream.concat(IntStream.of(v), IntStream.of(known.neighbours(v))))
                    .sorted()
                    .distinct()
                    .toArray();
            place = Subgraph.induced(known, variables);
            members = IntStream.range(0, variables.length)
                    .filter(i -> !prior.has(variables[i]))
                    .toArray();
            neighbours = IntStream.range(0, variables.length)
                    .filter(i -> prior.has(variables[i]))
                    .toArray();
            completion = ATTEMPTS.stream()
                    .map(this::complete)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow();
            double[][] all = completion.factor().toArray();
            double[][] cross = Dense.block(all, members, neighbours);
            inverse = Dense.inverse(Dense.block(all, neighbours, neighbours));
            coefficients = Dense.product(cross, inverse, neighbours.length);
            residual = Dense.add(
                    Dense.block(all, members, members),
                    -1,
                    Dense.product(coefficients, Dense.block(all, neighbours, members), members.length));
        }

        /** Null unless it is definite. */
        private @Nullable Solution complete(Attempt attempt) {
            int[] at = place.variables();
            CorrelationGraph own = place.graph();
            IntStream.Builder first = IntStream.builder();
            IntStream.Builder second = IntStream.builder();
            IntStream.Builder origins = IntStream.builder();
            DoubleStream.Builder values = DoubleStream.builder();
            for (int i = 0; i < at.length; i++) {
                for (int j = 0; j < i; j++) {
                    boolean priors = attempt.fromPrior && prior.has(at[i]) && prior.has(at[j]);
                    int p = priors || own.pairIndex(i, j) < 0 ? -1 : place.pairs()[own.pairIndex(i, j)];
                    if (priors || (p >= 0 && box.lower(p) == box.upper(p))) {
                        first.add(j);
                        second.add(i);
                        origins.add(p);
                        values.add(priors ? matrix[at[i]][at[j]] : box.lower(p));
                    }
                }
            }
            sources = origins.build().toArray();
            CorrelationGraph pairs = CorrelationGraph.of(
                    own.variables(), first.build().toArray(), second.build().toArray());
            Solver solver = new Solver(PatternPlan.of(pairs), control, true);
            Solution found =
                    solver.solve(Box.above(values.build().toArray(), -attempt.lift)) ? solver.solution() : null;
            return found == null || found.factor().isSingular() ? null : found;
        }

        void addRegression() {
            int[] rows = place.inWhole(members);
            int[] columns = place.inWhole(neighbours);
            for (int i = 0; i < rows.length; i++) {
                for (int j = 0; j < columns.length; j++) {
                    loadings[rows[i]][columns[j]] = coefficients[i][j];
                }
                for (int j = 0; j < rows.length; j++) {
                    matrix[rows[i]][rows[j]] = residual[i][j];
                }
            }
        }

        /** With W = (I, −B), a change dP of the completion moves S by W dP W', and B by W dP times the inverse. */
        void pullBack(double[][] derivatives, double[][] timesLoadings, double[] known, double[][] priors) {
            int size = place.variables().length;
            int[] rows = place.inWhole(members);
            double[][] w = RowLoops.zeros(members.length, size);
            double[][] ofCoefficients = RowLoops.zeros(members.length, neighbours.length);
            int[] columns = place.inWhole(neighbours);
            for (int i = 0; i < members.length; i++) {
                w[i][members[i]] = 1;
                for (int j = 0; j < neighbours.length; j++) {
                    w[i][neighbours[j]] = -coefficients[i][j];
                    ofCoefficients[i][j] = Dense.dot(timesLoadings[rows[i]], valid[columns[j]]);
                }
            }
            double[][] right = Dense.product(Dense.block(derivatives, rows, rows), w, size);
            double[][] solved = Dense.product(ofCoefficients, inverse, neighbours.length);
            for (int i = 0; i < members.length; i++) {
                for (int j = 0; j < neighbours.length; j++) {
                    right[i][neighbours[j]] += 2 * solved[i][j];
                }
            }
            double[] twice = completion
                    .plan()
                    .adjoint(completion.factor(), Dense.product(Dense.transposed(w, size), right, size));
            CorrelationGraph pairs = completion.known();
            for (int p = 0; p < twice.length; p++) {
                int a = place.variables()[pairs.first(p)];
                int b = place.variables()[pairs.second(p)];
                if (sources[p] >= 0) {
                    known[sources[p]] += twice[p] / 2;
                } else {
                    priors[a][b] += twice[p] / 2;
                    priors[b][a] = priors[a][b];
                }
            }
        }
    }
}
