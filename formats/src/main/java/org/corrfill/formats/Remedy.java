package org.corrfill.formats;

import java.io.Serializable;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.corrfill.formats.cells.Cell;

/**
 * Another way to read a file that was refused, such as with its row "Mean" skipped. It is immutable.
 *
 * @param action what to do with the option
 * @param option the option
 * @param values its values, which may be none. Those of a layout or a decimal mark are the names of constants.
 * @param condition when it applies, as in "If it is a variable", or empty if it always does
 * @param purpose what it achieves, as in "for their mean", or empty if that is plain
 */
public record Remedy(Action action, Option option, List<String> values, String condition, String purpose)
        implements Serializable {
    /**
     * Copies the values.
     *
     * @param action what to do with the option
     * @param option the option
     * @param values its values
     * @param condition when it applies
     * @param purpose what it achieves
     */
    public Remedy {
        values = List.copyOf(values);
    }

    /**
     * {@return the remedy of setting an option}
     *
     * @param option the option
     * @param values each of which is to be set
     */
    public static Remedy use(Option option, String... values) {
        return new Remedy(Action.USE, option, List.of(values), "", "");
    }

    /**
     * {@return the remedy of setting an option to one of several values}
     *
     * @param option the option
     * @param values those to choose from
     */
    public static Remedy choose(Option option, List<String> values) {
        return new Remedy(Action.CHOOSE, option, values, "", "");
    }

    /**
     * {@return the remedy of leaving an option out}
     *
     * @param option the option
     * @param values those that do not fit, if others would
     */
    public static Remedy omit(Option option, String... values) {
        return new Remedy(Action.OMIT, option, List.of(values), "", "");
    }

    /**
     * {@return this remedy under a condition}
     *
     * @param clause the start of a sentence
     */
    public Remedy when(String clause) {
        return new Remedy(action, option, values, clause, purpose);
    }

    /**
     * {@return this remedy with a purpose}
     *
     * @param clause the end of a sentence
     */
    public Remedy aiming(String clause) {
        return new Remedy(action, option, values, condition, clause);
    }

    /**
     * {@return this remedy as a sentence, in the terms of a program's own interface}
     *
     * @param spelling how a user sets an option to some values, which are made short and safe to print
     */
    public String advice(BiFunction<Option, List<String>, String> spelling) {
        List<String> shown = values.stream().map(Cell::shown).toList();
        String step = switch (action) {
            case USE -> "use " + spelling.apply(option, shown);
            case OMIT -> "leave out " + spelling.apply(option, shown);
            case CHOOSE ->
                "choose one with " + spelling.apply(option, List.of()) + ": "
                        + values.stream().map(Cell::quoted).collect(Collectors.joining(", "));
        };
        String start = condition.isEmpty()
                ? Character.toUpperCase(step.charAt(0)) + step.substring(1)
                : condition + ", " + step;
        return start + (purpose.isEmpty() ? "" : " " + purpose) + ".";
    }

    /** {@return this remedy as a sentence that names Java's methods} */
    @Override
    public String toString() {
        return advice(Option::call);
    }

    /** What to do with an option. */
    public enum Action {
        /** Set it to each of the values. If there are none and it needs one, only the user knows which. */
        USE,
        /** Set it to one of the values. */
        CHOOSE,
        /** Leave it out. */
        OMIT
    }

    /** The choices that decide how a file is read. */
    public enum Option {
        /** {@link ReadOptions#withSheet}. */
        SHEET("ReadOptions.withSheet"),
        /** {@link ReadOptions#withRange}. */
        RANGE("ReadOptions.withRange"),
        /** {@link ReadOptions#withLayout}. */
        LAYOUT("ReadOptions.withLayout"),
        /** {@link ReadOptions#withColumn}. */
        COLUMN("ReadOptions.withColumn"),
        /** {@link ReadOptions#withDecimal}. */
        DECIMAL("ReadOptions.withDecimal"),
        /** {@link ReadOptions#withEncoding}. */
        ENCODING("ReadOptions.withEncoding"),
        /** {@link ReadOptions#withUnknown}. */
        UNKNOWN("ReadOptions.withUnknown"),
        /** {@link ReadOptions#withKept}. */
        KEEP("ReadOptions.withKept"),
        /** {@link ReadOptions#withSkipped}. */
        SKIP("ReadOptions.withSkipped"),
        /** {@link ReadOptions#withSymmetrising}. */
        SYMMETRISE("ReadOptions.withSymmetrising"),
        /** {@link ReadOptions#withDiagonalIgnored}. */
        IGNORE_DIAGONAL("ReadOptions.withDiagonalIgnored"),
        /** Taking the entries as {@linkplain CorrelationTable#covariance() covariances}. */
        COVARIANCE("CorrelationTable.covariance"),
        /** Taking entries beyond ±1 as they are, and repairing them. */
        REPAIR("a Repair of CorrelationTable.unboundedCorrelations or unboundedCovariance"),
        /** Reading the file as a {@link HistoryFile}. */
        HISTORY("HistoryFile.read"),
        /** The first and the last day of a history. */
        PERIOD("the first and last day of HistoryFile.read");

        private final String method;

        Option(String method) {
            this.method = method;
        }

        private String call(List<String> values) {
            String form = switch (this) {
                case LAYOUT, DECIMAL -> "(%s)";
                case ENCODING -> "(Charset.forName(\"%s\"))";
                default -> "(\"%s\")";
            };
            return values.isEmpty()
                    ? method
                    : values.stream()
                            .map(value -> method + form.formatted(value))
                            .collect(Collectors.joining(" and "));
        }
    }
}
