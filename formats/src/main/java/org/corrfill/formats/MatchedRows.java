package org.corrfill.formats;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.corrfill.completion.Scenario.Operation;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.entries.OrderedRows.OrderedRow;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.NamePattern;
import org.corrfill.graph.PairAssignment;

/** The rows of changes, bounds, locks or weights on an input's pairs, by the rule of {@link PairAssignment}. */
final class MatchedRows<T> {
    private final CorrelationTable input;
    private final PairAssignment<T> pairs;
    private final Set<String> names = new LinkedHashSet<>();

    MatchedRows(CorrelationTable input) {
        this.input = input;
        pairs = new PairAssignment<>(input.graph());
    }

    /**
     * The last word on each pair that has a number, after a file's plain entries and then its ordered rows.
     *
     * @param plain under the input's names and directions
     * @param signed whether an inverted exchange rate turns a number's sign, unless it is a scale
     */
    static MatchedRows<OrderedRow> of(
            CorrelationTable input, CorrelationGraph plain, double[] values, List<OrderedRow> rows, boolean signed) {
        MatchedRows<OrderedRow> all = new MatchedRows<>(input);
        for (int p = 0; p < values.length; p++) {
            Cell cell = new Cell(
                    0,
                    plain.variables().get(plain.first(p)),
                    plain.variables().get(plain.second(p)),
                    Digits.of(values[p]));
            OrderedRow row = new OrderedRow(cell, Operation.VALUE, values[p], false);
            all.put(0, cell.row(), cell.column(), sign -> row, MatchedRows::repeated);
        }
        for (OrderedRow row : rows) {
            Cell cell = row.cell();
            // The file's table has judged the plain rows that are no pair, such as those of its diagonal.
            long ends = Stream.of(cell.row(), cell.column())
                    .flatMap(name -> input.variable(name).stream())
                    .distinct()
                    .count();
            if (!row.isPlain() || ends == 2) {
                OrderedRow turned = signed && row.operation() != Operation.SCALE
                        ? new OrderedRow(cell, row.operation(), 0 - row.value(), row.isPattern())
                        : row;
                all.put(cell.line(), cell.row(), cell.column(), sign -> sign < 0 ? turned : row, MatchedRows::repeated);
            }
        }
        all.pairs.removeIf(row -> Double.isNaN(row.value()));
        return all;
    }

    /** Takes the next row, whose value depends on the sign between its spelling and the input's. */
    void put(long line, String a, String b, IntFunction<T> value, BinaryOperator<T> repeat) {
        String first = name(a, line);
        String second = name(b, line);
        try {
            pairs.put(first, second, value.apply(input.sign(a) * input.sign(b)), repeat);
        } catch (InvalidTableException e) {
            throw e;
        } catch (IllegalArgumentException e) {
            String hint = Stream.of(a, b)
                    .flatMap(name -> inverted(name).stream())
                    .findFirst()
                    .map(" "::concat)
                    .orElse("");
            throw new InvalidTableException(Code.NAME, line, Cell.printable(e.getMessage() + hint));
        }
    }

    /** Over the input's variables. */
    CorrelationGraph graph() {
        return pairs.graph();
    }

    List<T> values() {
        return pairs.values();
    }

    /** Sentences on the names that have another spelling, and on exchange rates that a pattern just misses. */
    List<String> notes() {
        return Stream.concat(
                        input.spellingNote(List.copyOf(names)).stream(),
                        names.stream().flatMap(name -> inverted(name).stream()))
                .toList();
    }

    private String name(String name, long line) {
        names.add(name);
        return isPattern(name) ? name : input.graph().variables().get(input.place(name, line));
    }

    private boolean isPattern(String name) {
        return name.contains("*") && input.variable(name).isEmpty();
    }

    /** A pattern sees only the input's own spelling, though its writer may have had the other direction in mind. */
    private Optional<String> inverted(String pattern) {
        if (!isPattern(pattern) || !pattern.startsWith("FX:")) {
            return Optional.empty();
        }
        Predicate<String> matches = NamePattern.of(pattern);
        List<String> missed = input.graph().variables().stream()
                .filter(name -> name.endsWith(":vol") == pattern.endsWith(":vol") && !matches.test(name))
                .filter(name -> matches.test(name.replaceFirst("^FX:(\\w{3})(/?)(\\w{3})", "FX:$3$2$1")))
                .toList();
        return missed.isEmpty()
                ? Optional.empty()
                : Optional.of(Cell.shown(pattern) + " leaves out what the input quotes the other way round: "
                        + Cell.listed(missed) + ".");
    }

    private static OrderedRow repeated(OrderedRow earlier, OrderedRow later) {
        if (Double.isNaN(earlier.value())) {
            return later;
        }
        if (Double.isNaN(later.value())
                || (earlier.operation() == later.operation()
                        && (later.isPlain() || earlier.value() == later.value()))) {
            return earlier;
        }
        throw later.cell()
                .invalid(Code.DISAGREEMENT, "differs from " + earlier.cell().described() + ". Keep one of the two.");
    }
}
