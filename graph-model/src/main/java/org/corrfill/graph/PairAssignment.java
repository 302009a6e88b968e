package org.corrfill.graph;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Gives values to pairs of variables, row by row. Changes, bounds, locks and weights all follow its rule.
 *
 * <p>A name with {@code *} is a pattern, unless a variable has exactly that name. A row with a pattern, such as {@code
 * EQ:*} against {@code CR:*}, stands for every pair that matches, in either order. A pattern matches a volatility only
 * if it ends in {@code :vol}. Where a pattern meets another row, the later wins. Not thread-safe.
 *
 * @param <T> what a row says about a pair
 */
public final class PairAssignment<T> {
    private static final String VOLATILITY = ":vol";

    private record Assigned<T>(int first, int second, T value, boolean byPattern) {}

    private final CorrelationGraph variables;

    private final Map<Long, Assigned<T>> pairs = new LinkedHashMap<>();

    /**
     * Starts without any row.
     *
     * @param variables has the variables; its pairs do not matter
     */
    public PairAssignment(CorrelationGraph variables) {
        this.variables = variables;
    }

    /**
     * {@return whether a name is a pattern}
     *
     * @param name as a row has it
     * @param graph has the variables
     */
    public static boolean isPattern(String name, CorrelationGraph graph) {
        return name.contains("*") && !graph.contains(name);
    }

    /**
     * Takes the next row.
     *
     * @param a a variable's name, or a pattern
     * @param b another
     * @param value what the row says
     * @param repeat joins the earlier and the later value, if no pattern gave either
     * @throws IllegalArgumentException if a name is unknown, or the row stands for no pair
     */
    public void put(String a, String b, T value, BinaryOperator<T> repeat) {
        boolean byPattern = isPattern(a, variables) || isPattern(b, variables);
        int[] firsts = matches(a);
        int[] seconds = matches(b);
        boolean found = false;
        for (int i : firsts) {
            for (int j : seconds) {
                if (i != j) {
                    found = true;
                    pairs.merge(
                            (long) Math.min(i, j) * variables.size() + Math.max(i, j),
                            new Assigned<>(i, j, value, byPattern),
                            (earlier, later) -> new Assigned<>(
                                    earlier.first,
                                    earlier.second,
                                    earlier.byPattern || byPattern ? value : repeat.apply(earlier.value, value),
                                    byPattern));
                }
            }
        }
        if (!found) {
            throw new IllegalArgumentException("(" + a + "," + b
                    + ") stands for no pair of two different variables. Correct it, or leave it out.");
        }
    }

    /**
     * Forgets the pairs that have some values.
     *
     * @param test tells those values
     */
    public void removeIf(Predicate<T> test) {
        pairs.values().removeIf(pair -> test.test(pair.value));
    }

    /** {@return all the variables, and the pairs that have a value in the order of their first mention} */
    public CorrelationGraph graph() {
        return CorrelationGraph.of(
                variables.variables(),
                pairs.values().stream().mapToInt(Assigned::first).toArray(),
                pairs.values().stream().mapToInt(Assigned::second).toArray());
    }

    /** {@return the values, in the order of the graph's pairs} */
    public List<T> values() {
        return pairs.values().stream().map(Assigned::value).toList();
    }

    private int[] matches(String name) {
        if (!isPattern(name, variables)) {
            return new int[] {variables.indexOf(name)};
        }
        Predicate<String> test = NamePattern.of(name);
        List<String> names = variables.variables();
        int[] found = IntStream.range(0, names.size())
                .filter(v -> test.test(names.get(v))
                        && (name.endsWith(VOLATILITY) || !names.get(v).endsWith(VOLATILITY)))
                .toArray();
        if (found.length == 0) {
            throw new IllegalArgumentException("\"" + name + "\" matches no variable. "
                    + (names.stream().anyMatch(test)
                            ? "To match volatilities, end it in " + VOLATILITY + "."
                            : "Only * stands for other text, and letter case counts."));
        }
        return found;
    }
}
