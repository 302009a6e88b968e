package org.corrfill.formats.entries;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.corrfill.completion.Scenario.Operation;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;
import org.corrfill.graph.NamePattern;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a list whose order matters: all from its first pattern, shift or scale on. Those that are plain entries
 * are in the file's table too, which checks them.
 */
public final class OrderedRows {
    /**
     * One such row.
     *
     * @param value NaN if the row has none
     */
    public record OrderedRow(Cell cell, Operation operation, double value, boolean isPattern) {
        public boolean isPlain() {
            return operation == Operation.VALUE && !isPattern;
        }
    }

    private final @Nullable FileEntries input;
    private final List<OrderedRow> rows = new ArrayList<>();

    /** For a file that is read beside these entries. Without any, no name is a pattern. */
    public OrderedRows(@Nullable FileEntries input) {
        this.input = input;
    }

    /** Takes the next row, and tells whether it is a plain entry. */
    public boolean add(Cell cell, Operation operation, double value) {
        OrderedRow row = new OrderedRow(cell, operation, value, isPattern(cell.row()) || isPattern(cell.column()));
        if (operation != Operation.VALUE && Double.isNaN(value)) {
            throw cell.invalid(
                    Code.NUMBER,
                    "is not a number. Give the " + operation.name().toLowerCase(Locale.ROOT)
                            + " as a decimal, or remove the row.");
        }
        if (!row.isPlain() || !rows.isEmpty()) {
            rows.add(row);
        }
        return row.isPlain();
    }

    /** Whether a row with a pattern names variables of the input, and so is no footnote even if it starts with *. */
    public boolean namesPair(String a, String b) {
        return (isPattern(a) || isPattern(b)) && isName(a) && isName(b);
    }

    public List<OrderedRow> rows() {
        return rows;
    }

    private boolean isName(String cell) {
        return input != null
                && (input.find(cell).isPresent()
                        || input.graph().variables().stream().anyMatch(NamePattern.of(cell)));
    }

    private boolean isPattern(String name) {
        return input != null && name.contains("*") && input.find(name).isEmpty();
    }
}
