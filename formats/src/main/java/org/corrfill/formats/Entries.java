package org.corrfill.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.corrfill.graph.CorrelationGraph;
import org.jspecify.annotations.Nullable;

/** What a layout has read so far. Only the cells that a later message may quote are kept as text. */
final class Entries {
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<String> variables = new ArrayList<>();
    private final List<Cell> diagonal = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();
    private int[] first = new int[16];
    private int[] second = new int[16];
    private double[] values = new double[16];
    private int pairCount;
    private double decimals;
    private @Nullable Cell firstBeyondOne;

    /** The variable's number, which is a new one if need be. */
    int variable(String name) {
        Integer number = numbers.putIfAbsent(name, variables.size());
        if (number != null) {
            return number;
        }
        variables.add(name);
        diagonal.add(new Cell(0, name, name, ""));
        return variables.size() - 1;
    }

    /** Reads a cell on the diagonal. */
    void diagonal(int variable, Cell cell) {
        if (!Double.isNaN(Numbers.parse(cell))) {
            requireAgreement(cell, Numbers.parse(cell), Numbers.parse(diagonal.get(variable)));
            diagonal.set(variable, cell);
        }
    }

    /** Reads a cell off the diagonal, and returns NaN for an unknown. */
    double offDiagonal(Cell cell) {
        double value = Numbers.parse(cell);
        if (firstBeyondOne == null && Math.abs(value) > 1) {
            firstBeyondOne = cell;
        }
        if (Math.abs(value) > 0) {
            decimals = Math.max(decimals, Numbers.decimals(cell.text()));
        }
        return value;
    }

    /** Adds a pair that is not there yet, and returns its number. */
    int addPair(int a, int b, double value) {
        if (pairCount == values.length) {
            first = Arrays.copyOf(first, 2 * pairCount);
            second = Arrays.copyOf(second, 2 * pairCount);
            values = Arrays.copyOf(values, 2 * pairCount);
        }
        first[pairCount] = a;
        second[pairCount] = b;
        values[pairCount] = value;
        return pairCount++;
    }

    double value(int pair) {
        return values[pair];
    }

    /** Adds a note that ends in a count, unless that is 0. */
    void note(String subject, long count) {
        if (count > 0) {
            notes.add(subject + ": " + count + ".");
        }
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    CorrelationTable table() {
        return table(null);
    }

    CorrelationTable table(@Nullable OreFile ore) {
        if (variables.isEmpty()) {
            throw new InvalidTableException("The file has a header, but no rows. " + Layouts.EXPECTED);
        }
        CorrelationGraph graph =
                CorrelationGraph.of(variables, Arrays.copyOf(first, pairCount), Arrays.copyOf(second, pairCount));
        double rounding = decimals == 0 ? 0 : Math.pow(10, -decimals) / 2;
        return new CorrelationTable(
                graph, Arrays.copyOf(values, pairCount), rounding, diagonal, firstBeyondOne, notes, ore);
    }

    /** An unknown, which is NaN, agrees with anything. */
    static void requireAgreement(Cell cell, double value, double earlier) {
        if (value < earlier || value > earlier) {
            throw new InvalidTableException(
                    cell,
                    "differs from the " + Numbers.format(earlier)
                            + " given earlier for that pair. Make them equal, or leave one blank.");
        }
    }
}
