package org.corrfill.graph;

import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The known entries of a correlation matrix. A known 0 is an entry like any other; an unknown pair is simply absent.
 *
 * <pre>{@code
 * PartialCorrelation known = PartialCorrelation.builder()
 *     .set("EUR", "USD", 0.6)
 *     .set("EUR", "EURUSD", -0.2)
 *     .build();
 * }</pre>
 *
 * <p>Each entry is checked on its own; whether they fit together is for the completion to find. No entry is ever
 * adjusted, so a peg must be given as exactly ±1. Immutable and thread-safe.
 */
public final class PartialCorrelation implements Serializable {
    private static final long serialVersionUID = 1;

    private final CorrelationGraph graph;
    private final double[] values;

    private PartialCorrelation(CorrelationGraph graph, double[] values) {
        this.graph = graph;
        this.values = values;
    }

    /** {@return an empty builder} */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * {@return a pattern with these values}
     *
     * @param graph the pattern
     * @param values a correlation for each of its pairs, in their order
     * @throws InvalidEntryException if a value is NaN or outside [-1, 1]
     */
    public static PartialCorrelation of(CorrelationGraph graph, double[] values) {
        double[] copy = values.clone();
        if (copy.length != graph.pairCount()) {
            throw new IllegalArgumentException(
                    "There are " + graph.pairCount() + " known pairs, but " + copy.length + " values.");
        }
        for (int p = 0; p < copy.length; p++) {
            if (!(Math.abs(copy[p]) <= 1)) {
                List<String> names = graph.variables();
                throw InvalidEntryException.notCorrelation(
                        names.get(graph.first(p)), names.get(graph.second(p)), copy[p]);
            }
        }
        return new PartialCorrelation(graph, copy);
    }

    /**
     * {@return the known entries of a matrix whose variables are named V1, V2 and so on}
     *
     * @param matrix as for {@link #of(List, double[][])}
     */
    public static PartialCorrelation of(double[][] matrix) {
        return of(IntStream.rangeClosed(1, matrix.length).mapToObj(i -> "V" + i).toList(), matrix);
    }

    /**
     * {@return the known entries of a matrix, with the pairs ordered row by row above the diagonal} Floating-point
     * noise of up to 10⁻¹² is forgiven: of two mirrored entries the upper one counts, and one just beyond ±1 is ±1.
     *
     * @param variables distinct names for the rows and columns
     * @param matrix a square with NaN for each unknown; a pair may be given on either side of the diagonal or on both
     * @throws InvalidEntryException if an entry is outside [-1, 1], differs from its mirror image, or lies on the
     *     diagonal and is not 1
     */
    public static PartialCorrelation of(List<String> variables, double[][] matrix) {
        Names names = Names.of(variables);
        PairList pairs = KnownEntries.offDiagonal(names, matrix);
        for (int i = 0; i < matrix.length; i++) {
            if (Math.abs(matrix[i][i] - 1) > KnownEntries.NOISE) {
                checkDiagonal(names.get(i), matrix[i][i]);
            }
        }
        double[] values = pairs.values();
        for (int p = 0; p < values.length; p++) {
            double excess = Math.abs(values[p]) - 1;
            values[p] = excess > 0 && excess <= KnownEntries.NOISE ? Math.signum(values[p]) : values[p];
        }
        return of(pairs.graph(names), values);
    }

    /** {@return the pattern of known pairs} */
    public CorrelationGraph graph() {
        return graph;
    }

    /** {@return the variables' names, in order} */
    public List<String> variables() {
        return graph.variables();
    }

    /** {@return a copy of the known values, in the order of the graph's pairs} */
    public double[] values() {
        return values.clone();
    }

    /**
     * {@return the correlation of two variables, or nothing if it is unknown}
     *
     * @param a one variable
     * @param b another, or the same
     * @throws IllegalArgumentException if there is no such variable
     */
    public OptionalDouble get(String a, String b) {
        int pair = graph.pairIndex(a, b);
        if (pair >= 0) {
            return OptionalDouble.of(values[pair]);
        }
        return a.equals(b) ? OptionalDouble.of(1) : OptionalDouble.empty();
    }

    /**
     * {@return these entries with one of them set or replaced} The order of pairs stays, so a plan for them still fits
     * after a replacement. A new pair, and a new variable, comes last.
     *
     * @param a one variable
     * @param b the other
     * @param correlation a value in [-1, 1]
     * @throws InvalidEntryException if it is not, or a variable is paired with itself at a value other than 1
     */
    public PartialCorrelation with(String a, String b, double correlation) {
        int pair = graph.contains(a) && graph.contains(b) ? graph.pairIndex(a, b) : -1;
        if (pair < 0) {
            return toBuilder().set(a, b, correlation).build();
        }
        double[] changed = values();
        changed[pair] = correlation;
        return of(graph, changed);
    }

    /** {@return a builder that starts with these variables and pairs} */
    public Builder toBuilder() {
        Builder builder = new Builder();
        variables().forEach(builder::variable);
        for (int p = 0; p < values.length; p++) {
            builder.pairs.addIfAbsent(graph.first(p), graph.second(p), values[p]);
        }
        return builder;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PartialCorrelation that
                && graph.equals(that.graph)
                && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
        return 31 * graph.hashCode() + Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return "PartialCorrelation[" + graph.size() + " variables, " + values.length + " known pairs]";
    }

    private static void checkDiagonal(String variable, double value) {
        if (value != 1) {
            throw new InvalidEntryException(variable, variable, value, "lies on the diagonal and must be 1");
        }
    }

    /** Collects variables and pairs, each in the order of first mention. Not thread-safe. */
    public static final class Builder {
        private final PairList pairs = new PairList();
        private Names names = new Names();
        /** Whether a built value uses {@code names}, which must then be copied before it grows. */
        private boolean shared;
        /** The latest pair. Large input tends to come row by row, which makes the next one easy to guess. */
        private int lastFirst;

        private int lastSecond;

        private Builder() {}

        /**
         * Adds a variable unless it is there already: one with no known pair, or one whose place is to be fixed now.
         *
         * @param name its name
         * @return this builder
         */
        public Builder variable(String name) {
            number(name);
            return this;
        }

        /**
         * Sets the correlation of two variables. Setting the same value again does nothing, and nor does a refused one.
         *
         * @param a one variable
         * @param b the other
         * @param correlation a value in [-1, 1]
         * @return this builder
         * @throws InvalidEntryException if the value is NaN or out of range, the pair has another value already, or a
         *     variable is paired with itself at a value other than 1
         */
        public Builder set(String a, String b, double correlation) {
            if (!(Math.abs(correlation) <= 1)) {
                throw InvalidEntryException.notCorrelation(a, b, correlation);
            }
            int first = names.find(a, lastFirst);
            int second = names.find(b, lastSecond + 1);
            if (first < 0 || second < 0 || first == second) {
                if (a.isEmpty() || b.isEmpty()) {
                    throw new InvalidEntryException(a, b, correlation, "has a variable with an empty name");
                }
                if (a.equals(b)) {
                    checkDiagonal(a, correlation);
                    return variable(a);
                }
                first = number(a);
                second = number(b);
            }
            lastFirst = first;
            lastSecond = second;
            double held = pairs.addIfAbsent(first, second, correlation);
            if (held != correlation) {
                throw InvalidEntryException.contradicts(a, b, correlation, held);
            }
            return this;
        }

        /** {@return the entries set so far} The builder can be used further. */
        public PartialCorrelation build() {
            shared = true;
            return new PartialCorrelation(pairs.graph(names), pairs.values());
        }

        private int number(String name) {
            if (shared && names.find(name) < 0) {
                names = new Names(names);
                shared = false;
            }
            return names.add(name);
        }
    }

    private Object writeReplace() {
        return new Form(graph, values);
    }

    private void readObject(ObjectInputStream in) throws InvalidObjectException {
        throw new InvalidObjectException("This class is stored through its Form.");
    }

    /** The serial form. Its components keep their names in every release. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Form(CorrelationGraph graph, double[] values) implements Serializable {
        private Object readResolve() throws InvalidObjectException {
            try {
                return of(graph, values);
            } catch (RuntimeException e) {
                throw new InvalidObjectException("This set of correlations is damaged: " + e.getMessage());
            }
        }
    }
}
