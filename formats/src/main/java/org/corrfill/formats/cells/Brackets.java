package org.corrfill.formats.cells;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.jspecify.annotations.Nullable;

/**
 * Tags numbers in brackets as negative, as accountants write them, where that is beyond doubt. Papers put p-values,
 * standard errors and reliabilities in brackets too. So a bracket stays text, which is never read as a value,
 *
 * <ul>
 *   <li>in a table that has a minus sign,
 *   <li>in a row of brackets under numbers, unless the row has a label,
 *   <li>in a column of brackets beside numbers,
 *   <li>and where the brackets are the diagonal.
 * </ul>
 */
public final class Brackets implements RowSource {
    /** How many cells from the first bracket on are seen before it is judged. */
    private static final int AHEAD = 200_000;

    /** How many rows before it count too. */
    private static final int BEHIND = 60;

    private final RowSource source;
    private final Consumer<String> notes;
    private final Deque<Row> ahead = new ArrayDeque<>();
    /** The columns in which some number is plain, or has no number on its left. */
    private final BitSet valueColumns = new BitSet();
    /** Those in which a bracket follows a plain number. */
    private final BitSet besideColumns = new BitSet();

    private @Nullable Row above;
    private long surveyed;
    private boolean bracketSeen;
    private boolean judged;
    private boolean doubtful;
    private boolean ended;
    private @Nullable String firstTagged;

    public Brackets(RowSource source, Consumer<String> notes) {
        this.source = source;
        this.notes = notes;
    }

    @Override
    public @Nullable Row next() {
        Row row = ahead.isEmpty() ? pull() : ahead.remove();
        if (row == null || doubtful) {
            return row;
        }
        Row result = row;
        if (bracketSeen && !brackets(row).isEmpty()) {
            if (!judged) {
                judge(row);
            }
            result = doubtful || isStatistics(row) ? row : tagged(row);
        } else if (!judged && surveyed++ < BEHIND) {
            survey(row);
        }
        above = row;
        return result;
    }

    private @Nullable Row pull() {
        Row row = ended ? null : source.next();
        ended = row == null;
        if (row != null && !doubtful) {
            for (String cell : row.cells()) {
                char first = cell.isEmpty() ? '0' : cell.charAt(0);
                if (first == '(') {
                    bracketSeen = true;
                } else if ((first == '-' || first == '−' || first == '–') && NumberReader.guess(cell) < 0) {
                    doubt(row, cell);
                    break;
                }
            }
        }
        return row;
    }

    private void doubt(Row row, String negative) {
        if (firstTagged != null) {
            throw new InvalidTableException(
                    Code.NUMBER,
                    row.line(),
                    Cell.quoted(negative) + " has a minus sign, so " + Cell.quoted(firstTagged)
                            + " above it may not be negative. Write every negative with a minus sign.");
        }
        doubtful = true;
    }

    private void judge(Row first) {
        judged = true;
        List<Row> rows = new ArrayList<>(List.of(first));
        for (int cells = first.size(); !ended && (cells < AHEAD || rows.size() < 3); ) {
            Row row = pull();
            if (row != null) {
                rows.add(row);
                ahead.add(row);
                cells += row.size();
            }
        }
        rows.forEach(this::survey);
        doubtful |= (above == null || !hasFraction(above)) && isDiagonal(rows);
    }

    private void survey(Row row) {
        for (int column = valueColumns.nextClearBit(0);
                column < row.size();
                column = valueColumns.nextClearBit(column + 1)) {
            String left = column == 0 ? "" : row.cell(column - 1);
            if (row.isNumber(column) || (isBracket(row, column) && !NumberReader.looksLikeNumber(left))) {
                valueColumns.set(column);
            } else if (isBracket(row, column) && NumberReader.isNumber(left)) {
                besideColumns.set(column);
            }
        }
    }

    /** Whether each row of numbers has one bracket, a column further right than the last. */
    private static boolean isDiagonal(List<Row> rows) {
        int count = 0;
        int start = 0;
        for (Row row : rows) {
            BitSet brackets = brackets(row);
            start = count == 0 ? brackets.nextSetBit(0) : start;
            if (brackets.cardinality() == 1 && brackets.get(start + count)) {
                count++;
            } else if (!brackets.isEmpty() || hasFraction(row)) {
                return false;
            }
        }
        return count > 1;
    }

    private boolean isStatistics(Row row) {
        Row coefficients = above;
        if (coefficients == null || row.numbers() > 0) {
            return false;
        }
        BitSet brackets = brackets(row);
        if (!row.cells().subList(0, brackets.nextSetBit(0)).stream().allMatch(NumberReader::isUnknown)) {
            return false;
        }
        return row.separator() == ' '
                ? coefficients.texts() > brackets(coefficients).cardinality() && hasFraction(coefficients)
                : brackets.stream().allMatch(j -> NumberReader.looksLikeNumber(coefficients.cell(j)));
    }

    private Row tagged(Row row) {
        List<String> cells = new ArrayList<>(row.cells());
        brackets(row).stream()
                .filter(j -> valueColumns.get(j) || !besideColumns.get(j))
                .forEach(column -> {
                    if (firstTagged == null) {
                        firstTagged = row.cell(column);
                        notes.accept("Numbers in brackets are taken as negative, as " + Cell.quoted(firstTagged)
                                + " on line " + row.line() + " is.");
                    }
                    cells.set(column, Tag.NEGATIVE.on(row.cell(column)));
                });
        return new Row(row.line(), cells, row.separator());
    }

    private static boolean hasFraction(Row row) {
        return row.cells().stream().anyMatch(cell -> Math.abs(NumberReader.guess(cell)) <= 1);
    }

    private static BitSet brackets(Row row) {
        BitSet columns = new BitSet();
        for (int column = 0; column < row.size(); column++) {
            columns.set(column, isBracket(row, column));
        }
        return columns;
    }

    private static boolean isBracket(Row row, int column) {
        return NumberReader.isBracketed(row.cell(column));
    }
}
