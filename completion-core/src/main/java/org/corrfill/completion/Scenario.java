package org.corrfill.completion;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PairAssignment;
import org.corrfill.graph.PartialCorrelation;

/**
 * The changes of a {@link Stress}: new values, shifts and scales, by name or by {@linkplain PairAssignment pattern}.
 *
 * <pre>{@code
 * Scenario crisis = Scenario.none().withValue("EQ:*", "CR:*", -0.7).withScale("FX:*", "FX:*", 1.2);
 * }</pre>
 *
 * <p>Each change acts on the base's entry, and of two changes to one pair the later wins. Immutable and thread-safe.
 *
 * @param changes in their order
 */
public record Scenario(List<Change> changes) {
    /** What a change does with its amount. */
    public enum Operation {
        /** The amount replaces the base's entry. */
        VALUE,
        /** It is added to the entry. */
        SHIFT,
        /** It multiplies the entry. */
        SCALE
    }

    /**
     * One row of a scenario.
     *
     * @param a a variable's name, or a pattern
     * @param b another
     * @param operation what it does
     * @param amount a finite number
     */
    public record Change(String a, String b, Operation operation, double amount) {
        /** Refuses an amount that is not finite, and a new value outside [-1, 1]. */
        public Change {
            if (operation == Operation.VALUE ? !(Math.abs(amount) <= 1) : !Double.isFinite(amount)) {
                throw new IllegalArgumentException("The change of (" + a + "," + b + ") is " + amount + ", but must be "
                        + (operation == Operation.VALUE ? "from -1 to 1." : "a finite number."));
            }
        }

        /**
         * {@return the same change under other names}
         *
         * @param first in place of a
         * @param second in place of b
         * @param inverted whether the pair's correlation has the opposite sign under them, which a scale ignores
         */
        public Change renamed(String first, String second, boolean inverted) {
            return new Change(first, second, operation, inverted && operation != Operation.SCALE ? 0 - amount : amount);
        }

        /**
         * {@return the correlation after this change, cut to ±1}
         *
         * @param base the correlation before it
         */
        public double applyTo(double base) {
            // Adding 0 turns -0 into 0.
            double value = switch (operation) {
                case VALUE -> amount;
                case SHIFT -> base + amount;
                case SCALE -> base * amount + 0.0;
            };
            return Math.max(-1, Math.min(1, value));
        }
    }

    /** Copies the list. */
    public Scenario {
        changes = List.copyOf(changes);
    }

    /** {@return the scenario that changes nothing} */
    public static Scenario none() {
        return new Scenario(List.of());
    }

    /**
     * {@return the scenario that sets some entries}
     *
     * @param values their new values
     */
    public static Scenario of(PartialCorrelation values) {
        CorrelationGraph graph = values.graph();
        List<String> names = graph.variables();
        double[] to = values.values();
        return new Scenario(IntStream.range(0, to.length)
                .mapToObj(
                        p -> new Change(names.get(graph.first(p)), names.get(graph.second(p)), Operation.VALUE, to[p]))
                .toList());
    }

    /**
     * {@return this scenario with a new value for some pairs}
     *
     * @param a a variable's name, or a pattern
     * @param b another
     * @param correlation from -1 to 1
     */
    public Scenario withValue(String a, String b, double correlation) {
        return with(new Change(a, b, Operation.VALUE, correlation));
    }

    /**
     * {@return this scenario with an amount added to some pairs} A result beyond ±1 is cut to that.
     *
     * @param a a variable's name, or a pattern
     * @param b another
     * @param shift such as -0.2
     */
    public Scenario withShift(String a, String b, double shift) {
        return with(new Change(a, b, Operation.SHIFT, shift));
    }

    /**
     * {@return this scenario with some pairs multiplied} A result beyond ±1 is cut to that.
     *
     * @param a a variable's name, or a pattern
     * @param b another
     * @param scale such as 1.2 for a fifth more
     */
    public Scenario withScale(String a, String b, double scale) {
        return with(new Change(a, b, Operation.SCALE, scale));
    }

    private Scenario with(Change change) {
        return new Scenario(Stream.concat(changes.stream(), Stream.of(change)).toList());
    }
}
