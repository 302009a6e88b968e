package org.corrfill.completion.pattern;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Entries;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PairAssignment;

/** Part of a graph as a graph of its own, with the numbers that its variables and pairs have in the whole. */
public final class Subgraph {
    private static final int LISTED = 10;

    private final CorrelationGraph graph;
    private final int[] variables;
    private final int[] pairs;

    public Subgraph(CorrelationGraph whole, int[] variables, int[] pairs) {
        this.variables = variables;
        this.pairs = pairs;
        boolean all = variables.length == whole.size();
        int same = 0;
        while (all && same < pairs.length && pairs[same] == same) {
            same++;
        }
        if (all && same == whole.pairCount()) {
            graph = whole;
            return;
        }
        int[] first = new int[pairs.length];
        int[] second = new int[pairs.length];
        for (int p = 0; p < pairs.length; p++) {
            int a = whole.first(pairs[p]);
            int b = whole.second(pairs[p]);
            first[p] = all ? a : Arrays.binarySearch(variables, a);
            second[p] = all ? b : Arrays.binarySearch(variables, b);
        }
        List<String> names =
                Arrays.stream(variables).mapToObj(whole.variables()::get).toList();
        graph = CorrelationGraph.of(names, first, second);
    }

    /** Some variables, in ascending order, and all pairs among them. */
    public static Subgraph induced(CorrelationGraph whole, int[] variables) {
        if (variables.length == whole.size()) {
            return whole(whole);
        }
        IntStream.Builder pairs = IntStream.builder();
        if (variables.length > whole.size() / 4) {
            boolean[] inside = new boolean[whole.size()];
            Arrays.stream(variables).forEach(v -> inside[v] = true);
            for (int p = 0; p < whole.pairCount(); p++) {
                if (inside[whole.first(p)] && inside[whole.second(p)]) {
                    pairs.add(p);
                }
            }
            return new Subgraph(whole, variables, pairs.build().toArray());
        }
        for (int v : variables) {
            for (int u : whole.degree(v) < variables.length ? whole.neighbours(v) : variables) {
                if (u < v && Arrays.binarySearch(variables, u) >= 0 && whole.pairIndex(u, v) >= 0) {
                    pairs.add(whole.pairIndex(u, v));
                }
            }
        }
        return new Subgraph(whole, variables, pairs.build().sorted().toArray());
    }

    /** The variables with some names, and all pairs among them. */
    public static Subgraph named(CorrelationGraph whole, Predicate<String> kept) {
        return induced(
                whole,
                IntStream.range(0, whole.size())
                        .filter(v -> kept.test(whole.variables().get(v)))
                        .toArray());
    }

    /** Some pairs, and the variables that they join. */
    public static Subgraph spannedBy(CorrelationGraph whole, int[] pairs) {
        int[] variables = IntStream.concat(
                        Arrays.stream(pairs).map(whole::first),
                        Arrays.stream(pairs).map(whole::second))
                .sorted()
                .distinct()
                .toArray();
        return new Subgraph(whole, variables, pairs);
    }

    /** A graph with more pairs after its own. {@code ends} lists the two variables of each in turn. */
    public static CorrelationGraph extend(CorrelationGraph graph, int[] ends) {
        int known = graph.pairCount();
        int[] first = new int[known + ends.length / 2];
        int[] second = new int[first.length];
        for (int p = 0; p < first.length; p++) {
            first[p] = p < known ? graph.first(p) : ends[2 * (p - known)];
            second[p] = p < known ? graph.second(p) : ends[2 * (p - known) + 1];
        }
        return CorrelationGraph.of(graph.variables(), first, second);
    }

    /** A graph with the further pairs of another over the same variables. */
    public static CorrelationGraph union(CorrelationGraph graph, CorrelationGraph more) {
        return extend(
                graph,
                IntStream.range(0, more.pairCount())
                        .filter(p -> graph.pairIndex(more.first(p), more.second(p)) < 0)
                        .flatMap(p -> IntStream.of(more.first(p), more.second(p)))
                        .toArray());
    }

    /** The graph in which every pair is known. */
    public static CorrelationGraph clique(List<String> variables) {
        int n = variables.size();
        return CorrelationGraph.of(
                variables,
                IntStream.range(0, n).flatMap(b -> IntStream.range(0, b)).toArray(),
                IntStream.range(0, n)
                        .flatMap(b -> IntStream.range(0, b).map(a -> b))
                        .toArray());
    }

    public static boolean isClique(CorrelationGraph graph) {
        return graph.unknownCount() == 0;
    }

    /** This part's share of the values of the whole. */
    public double[] select(double[] values) {
        return Arrays.stream(pairs).mapToDouble(p -> values[p]).toArray();
    }

    /** The numbers in the whole of some of this part's variables. */
    public int[] inWhole(int[] own) {
        return Arrays.stream(own).map(v -> variables[v]).toArray();
    }

    public CorrelationGraph graph() {
        return graph;
    }

    /** Ascending. The array is shared, and must not be changed. */
    public int[] variables() {
        return variables;
    }

    /** The array is shared, and must not be changed. */
    public int[] pairs() {
        return pairs;
    }

    /** At least two names, as in "a, b and c" or "a, b and 5 more". */
    public static String list(List<String> names) {
        int named = Math.min(names.size() - 1, LISTED);
        String rest = named == names.size() - 1 ? names.get(named) : (names.size() - named) + " more";
        return String.join(", ", names.subList(0, named)) + " and " + rest;
    }

    /** The symmetric matrix with these values at a graph's pairs, and zeros at the other pairs. */
    public static double[][] toMatrix(CorrelationGraph graph, double[] values, double diagonal) {
        double[][] matrix = RowLoops.square(graph.size());
        for (int p = 0; p < values.length; p++) {
            matrix[graph.first(p)][graph.second(p)] = values[p];
            matrix[graph.second(p)][graph.first(p)] = values[p];
        }
        for (int v = 0; v < matrix.length; v++) {
            matrix[v][v] = diagonal;
        }
        return matrix;
    }

    public static Subgraph whole(CorrelationGraph graph) {
        return new Subgraph(
                graph,
                IntStream.range(0, graph.size()).toArray(),
                IntStream.range(0, graph.pairCount()).toArray());
    }

    /** Writes this part's values to those of the whole. */
    public void scatter(double[] own, double[] values) {
        for (int p = 0; p < pairs.length; p++) {
            values[pairs[p]] = own[p];
        }
    }

    /** The diagonal, and then some of a graph's pairs. */
    public static Entries entries(CorrelationGraph graph, int[] pairs) {
        int n = graph.size();
        return new Entries(
                n,
                IntStream.concat(IntStream.range(0, n), IntStream.of(pairs).map(graph::first))
                        .toArray(),
                IntStream.concat(IntStream.range(0, n), IntStream.of(pairs).map(graph::second))
                        .toArray());
    }

    /** The entries of a matrix at a graph's pairs. */
    public static double[] fromMatrix(CorrelationGraph graph, double[][] matrix) {
        double[] values = new double[graph.pairCount()];
        Arrays.setAll(values, p -> matrix[graph.first(p)][graph.second(p)]);
        return values;
    }

    /**
     * The number that each variable of some pairs has in a graph. The role completes the error for one that it lacks.
     */
    public static int[] placesIn(CorrelationGraph graph, CorrelationGraph pairs, String role) {
        int[] places = pairs.variables().stream()
                .mapToInt(name -> graph.contains(name) ? graph.indexOf(name) : -1)
                .toArray();
        for (int p = 0; p < pairs.pairCount(); p++) {
            if (places[pairs.first(p)] < 0 || places[pairs.second(p)] < 0) {
                String a = pairs.variables().get(pairs.first(p));
                String b = pairs.variables().get(pairs.second(p));
                throw noVariable(a, b, role, graph.contains(a) ? b : a);
            }
        }
        return places;
    }

    /** Refuses a row with a name that is neither a variable nor a pattern. */
    public static void requireNames(CorrelationGraph graph, String a, String b, String role) {
        for (String name : List.of(a, b)) {
            if (!graph.contains(name) && !PairAssignment.isPattern(name, graph)) {
                throw noVariable(a, b, role, name);
            }
        }
    }

    /** The pair of two variables, known or not, or the known pairs that match a pattern. */
    public static CorrelationGraph knownMatches(CorrelationGraph graph, String a, String b, String role) {
        requireNames(graph, a, b, role);
        if (graph.contains(a) && graph.contains(b)) {
            return clique(List.of(a, b));
        }
        PairAssignment<Boolean> matches = new PairAssignment<>(graph);
        matches.put(a, b, true, Boolean::logicalOr);
        CorrelationGraph all = matches.graph();
        IntStream known =
                IntStream.range(0, all.pairCount()).filter(p -> graph.pairIndex(all.first(p), all.second(p)) >= 0);
        return spannedBy(all, known.toArray()).graph();
    }

    private static IllegalArgumentException noVariable(String a, String b, String role, String name) {
        return new IllegalArgumentException("(" + a + "," + b + ") " + role + ", but there is no variable named " + name
                + ". Correct the name, or leave the pair out.");
    }

    /** A pair as messages name it. */
    public static String name(CorrelationGraph graph, int pair) {
        return "(" + graph.variables().get(graph.first(pair)) + ","
                + graph.variables().get(graph.second(pair)) + ")";
    }
}
