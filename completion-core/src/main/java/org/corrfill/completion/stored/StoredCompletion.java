package org.corrfill.completion.stored;

import java.io.InvalidObjectException;
import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.corrfill.completion.boundary.Box;
import org.corrfill.completion.chordal.CliqueLayout;
import org.corrfill.completion.chordal.SparseCholesky;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.iterative.Solution;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.rounding.Grid;
import org.corrfill.completion.rounding.Rounded;
import org.corrfill.completion.views.Prior;
import org.corrfill.completion.views.Problem;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/**
 * A completion as named arrays, numbers and graphs, which is how it is serialised.
 *
 * <p>The matrix is stored as its entries within cliques, and is never solved again, so it keeps its bits in any
 * release. The keys keep their meaning too.
 *
 * @param problem the known pairs, with any prior and bounds
 * @param solution the matrix before any rounding
 * @param rounded null unless the entries were rounded
 * @param given the known values before a repair, if there was one
 */
@SuppressWarnings("ArrayRecordComponent")
public record StoredCompletion(
        Problem problem, Solution solution, @Nullable Rounded rounded, double @Nullable [] given) {
    /** The parts by their keys, in a map that serialises to the same bytes in every run. */
    public Map<String, Serializable> toParts() {
        Map<String, Serializable> parts = new TreeMap<>();
        parts.put("known", problem.graph());
        parts.put("held", solution.plan().graph());
        parts.put("iterations", solution.iterations());
        parts.put("residual", solution.residual());
        put(parts, "matrix", solution.factor());
        Prior.Matrix prior = problem.prior();
        if (prior != null) {
            put(parts, "prior", prior.factor());
            parts.put("prior.support", prior.support());
            parts.put("prior.lift", prior.lift());
            parts.put("prior.damping", problem.damping());
            parts.put("prior.extended", problem.extendsPrior());
            parts.put("prior.leftOut", prior.leftOut().toArray(String[]::new));
            parts.put("prior.mended", prior.mended());
        }
        problem.floor().ifPresent(floor -> parts.put("floor", floor));
        Solution.Dual dual = solution.dual();
        if (dual != null) {
            parts.put("dual.floor", dual.floor());
        }
        if (dual != null && dual.matrix() != null) {
            parts.put("dual.matrix", dual.matrix());
        }
        Box bounds = problem.bounds();
        if (bounds != null) {
            int count = bounds.graph().pairCount();
            parts.put("bounds.pairs", bounds.graph());
            parts.put(
                    "bounds.lower",
                    IntStream.range(0, count).mapToDouble(bounds::lower).toArray());
            parts.put(
                    "bounds.upper",
                    IntStream.range(0, count).mapToDouble(bounds::upper).toArray());
        }
        if (rounded != null) {
            put(parts, "rounded", rounded.matrix());
            parts.put("rounded.digits", rounded.grid().digits());
            parts.put("rounded.deviations", rounded.grid().deviations());
        }
        if (given != null) {
            parts.put("given", given);
        }
        if (problem.repairs()) {
            parts.put("repair.weights", problem.weights());
            parts.put("repair.shrinks", problem.shrinks());
        }
        return parts;
    }

    /** Reads what {@link #toParts()} gave. */
    public static StoredCompletion of(Map<String, Serializable> parts) throws InvalidObjectException {
        try {
            return read(parts);
        } catch (RuntimeException e) {
            InvalidObjectException damaged =
                    new InvalidObjectException("This completion is damaged: " + e.getMessage());
            damaged.initCause(e);
            throw damaged;
        }
    }

    private static StoredCompletion read(Map<String, Serializable> parts) {
        CorrelationGraph known = get(parts, "known", CorrelationGraph.class);
        Problem problem = Problem.of(PatternPlan.of(known));
        if (parts.containsKey("bounds.pairs")) {
            problem = problem.withBounds(List.of(new Box(
                    get(parts, "bounds.pairs", CorrelationGraph.class),
                    numbers(parts, "bounds.lower"),
                    numbers(parts, "bounds.upper"),
                    new BitSet())));
        }
        if (parts.containsKey("prior.support")) {
            CorrelationGraph support = get(parts, "prior.support", CorrelationGraph.class);
            Prior.Matrix prior = new Prior.Matrix(
                    matrix(parts, "prior", support.size()),
                    support,
                    number(parts, "prior.lift").orElse(0),
                    parts.get("prior.leftOut") instanceof String[] names ? List.of(names) : List.of(),
                    Boolean.TRUE.equals(parts.get("prior.mended")));
            problem = problem.withPrior(
                    prior, number(parts, "prior.damping").orElse(0), Boolean.TRUE.equals(parts.get("prior.extended")));
        }
        problem = problem.withFloor(number(parts, "floor"));
        if (parts.containsKey("repair.weights")) {
            problem = problem.withRepair(
                    byPair(parts, "repair.weights", known), get(parts, "repair.shrinks", Boolean.class));
        }
        SparseCholesky matrix = matrix(parts, "matrix", known.size());
        CorrelationGraph held = get(parts, "held", CorrelationGraph.class);
        Solution.Dual dual = parts.containsKey("dual.floor")
                ? new Solution.Dual(
                        parts.containsKey("dual.matrix")
                                ? square(get(parts, "dual.matrix", double[][].class), known.size())
                                : null,
                        problem.damping(),
                        get(parts, "dual.floor", Double.class))
                : null;
        PatternPlan plan = dual == null ? problem.storedPlan(held, matrix.layout()) : PatternPlan.dense(held);
        Solution solution = new Solution(
                plan,
                matrix,
                get(parts, "iterations", Integer.class),
                get(parts, "residual", Double.class),
                known,
                dual);
        Rounded rounded = parts.containsKey("rounded.digits")
                ? new Rounded(
                        matrix(parts, "rounded", known.size()),
                        Grid.of(get(parts, "rounded.digits", Integer.class), numbers(parts, "rounded.deviations")))
                : null;
        return new StoredCompletion(
                problem, solution, rounded, parts.containsKey("given") ? byPair(parts, "given", known) : null);
    }

    private static void put(Map<String, Serializable> parts, String key, SparseCholesky matrix) {
        parts.put(key + ".cliques", matrix.layout().cliques());
        parts.put(key + ".entries", matrix.entries());
    }

    private static SparseCholesky matrix(Map<String, Serializable> parts, String key, int size) {
        CliqueLayout layout = new CliqueLayout(size, get(parts, key + ".cliques", int[][].class));
        double[] entries = numbers(parts, key + ".entries");
        SparseCholesky matrix = new SparseCholesky(layout, entries);
        if (entries.length != layout.slotCount()
                || !matrix.isValid()
                || IntStream.range(0, size).anyMatch(p -> entries[layout.diagonal(p)] != 1)) {
            throw new IllegalArgumentException("its " + key + " entries are not those of a valid matrix.");
        }
        return matrix;
    }

    /** A copy, which fails if a row is short. */
    private static double[][] square(double[][] rows, int size) {
        int[] all = IntStream.range(0, size).toArray();
        return Dense.block(rows, all, all);
    }

    private static OptionalDouble number(Map<String, Serializable> parts, String key) {
        return parts.containsKey(key) ? OptionalDouble.of(get(parts, key, Double.class)) : OptionalDouble.empty();
    }

    private static double[] numbers(Map<String, Serializable> parts, String key) {
        return get(parts, key, double[].class).clone();
    }

    private static double[] byPair(Map<String, Serializable> parts, String key, CorrelationGraph known) {
        double[] numbers = numbers(parts, key);
        if (numbers.length != known.pairCount()) {
            throw new IllegalArgumentException("its " + key + " do not match its pairs.");
        }
        return numbers;
    }

    private static <T> T get(Map<String, Serializable> parts, String key, Class<T> type) {
        return type.cast(Objects.requireNonNull(parts.get(key), () -> "it lacks " + key + "."));
    }
}
