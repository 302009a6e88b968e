package org.corrfill.formats.layout.square;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.rows.Advice;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.Lookahead;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.rows.Words;
import org.jspecify.annotations.Nullable;

/** Turns the rows under a header into a {@link Grid}, without the notes among them and the tests under them. */
final class GridReader {
    private static final int TEXTS_KEPT = 100_000;
    private static final int WORDS_KEPT = 32;

    /** A p-value, a count or a standard error, as statistical programs print them. */
    private static final Pattern TEST =
            Pattern.compile("[(\\[]?(?:[<>] ?)?-?\\d*+[.,]?\\d*+(?:[eE]-?\\d++)?[)\\]]?\\**+");

    private final Grid grid;
    private final EntryCollector entries;
    private final List<NumberRow> lines;
    private final int left;
    private final Set<String> names;
    private final Map<String, Long> seen = new HashMap<>();

    /** The lines of the rows that have tests under them. */
    private final Set<Long> tested = new HashSet<>();

    /** Whether the rows are labelled with the header's names. */
    private final boolean named;

    private long cells;

    private GridReader(Grid grid, List<Row> ahead, EntryCollector entries) {
        this.grid = grid;
        this.entries = entries;
        lines = grid.lines();
        left = grid.left();
        names = new HashSet<>(grid.names());
        names.remove("");
        named = grid.hasBothLabels()
                && RowChecks.column(ahead, left - 1).stream()
                        .anyMatch(label -> names.contains(label) && !(grid.mayBeBlock() && Words.isSummary(label)));
    }

    /** Reads all the rows. Their numbers start in column {@code left}, which follows the labels if they have any. */
    static Grid read(
            Head head, @Nullable Row header, Lookahead rows, int left, boolean labelled, EntryCollector entries) {
        List<Row> ahead = rows.ahead();
        if (!ahead.isEmpty()) {
            Grid grid = new Grid(head, header, ahead, left, labelled);
            new GridReader(grid, ahead, entries).readRows(rows);
            if (!grid.lines().isEmpty()) {
                return grid;
            }
        }
        throw new Refusal("The file has no rows of numbers. " + Advice.EXPECTED);
    }

    private void readRows(Lookahead rows) {
        long headings = 0;
        long notes = 0;
        long tests = 0;
        long firstTest = 0;
        boolean ended = false;
        for (Row row = rows.next(); row != null && lines.size() <= Limits.COLUMNS; row = rows.next()) {
            String label = grid.isLabelled() && !row.cell(left - 1).isEmpty() ? row.name(left - 1) : "";
            boolean awaited = names.contains(label) && !seen.containsKey(label);
            if (!ended && isTests(row)) {
                firstTest = tests++ == 0 ? row.line() : firstTest;
                tested.add(last().number());
            } else if (!awaited && isProse(row) && (ended || isNote(row, label))) {
                // Several words in a row may be the header of another table.
                ended |= !lines.isEmpty() && (!grid.hasBothLabels() || row.texts() > 1);
                notes++;
            } else if (ended && !awaited && !(grid.hasBothLabels() && Words.isStatistic(label))) {
                throw Grid.ended(row.line(), row.cell(row.start()), grid.range());
            } else {
                add(row, grid.isLabelled() ? row.name(left - 1) : "");
                ended &= !awaited;
                headings += notes;
                notes = 0;
            }
        }
        long variables = named ? seen.size() : Math.min(lines.size(), names.size());
        if (tests > 0 && tested.size() < variables - 1) {
            throw new Refusal(firstTest, "cell " + left + " is empty, but must name a variable.");
        }
        entries.skip("Rows within the table that were taken as headings", headings);
        entries.skip("Rows under the table that were taken as notes", notes);
        entries.skip("Rows without a label that were skipped as p-values or counts", tests);
    }

    private NumberRow last() {
        return lines.get(lines.size() - 1);
    }

    /** A long row that ends in a number is spared the count of its words. */
    private static boolean isProse(Row row) {
        return (row.end() < 100 || !row.isNumber(row.end() - 1)) && row.isProse();
    }

    /** Whether a row of prose is no variable's. One may have a large variance alone, or no known entry. */
    private boolean isNote(Row row, String label) {
        if (!grid.isLabelled()) {
            return row.texts() > 0;
        }
        if (label.isEmpty() || row.start() != left - 1 || (row.isRemark() && !RowChecks.hasNumber(row))) {
            return true;
        }
        if (named) {
            return seen.containsKey(label) || row.end() == left || row.texts() > 1 || RowChecks.hasNumber(row);
        }
        if (grid.mayBeBlock()) {
            boolean apart = row.line() > 1 + (lines.isEmpty() ? grid.headerLine() : last().number());
            return row.isRemark()
                    || label.endsWith(":")
                    || (!RowChecks.hasNumber(row) && (apart || (row.separator() != Row.SHEET && row.size() <= left)));
        }
        if (!names.isEmpty() || RowChecks.hasNumber(row)) {
            return row.isRemark() || (!names.isEmpty() && lines.size() >= names.size());
        }
        return row.texts() > 1
                || (row.end() == left
                        && !lines.isEmpty()
                        && lines.stream().noneMatch(line -> line.knownEnd() > lines.size()));
    }

    /** Whether the row has no label, and a test for no more cells than the row of coefficients above it has. */
    private boolean isTests(Row row) {
        if (!grid.hasBothLabels() || lines.isEmpty()) {
            return false;
        }
        boolean unlabelled = row.separator() == ' '
                ? !NumberReader.isNumber(last().label()) && isTest(row.cell(0)) && !names.contains(row.cell(0))
                : row.start() >= left;
        List<String> tests = unlabelled
                ? row.cells().stream()
                        .filter(cell -> !NumberReader.isUnknown(cell))
                        .toList()
                : List.of();
        return unlabelled && tests.size() <= last().knownEnd() && tests.stream().allMatch(GridReader::isTest);
    }

    /** A negative number without brackets is a coefficient whose label is missing. */
    private static boolean isTest(String cell) {
        return !cell.startsWith("-") && TEST.matcher(cell).matches();
    }

    private void add(Row row, String label) {
        Long earlier = names.contains(label) ? seen.put(label, row.line()) : null;
        if (earlier != null && grid.names().indexOf(label) < grid.names().lastIndexOf(label)) {
            throw grid.repeated(grid.names().indexOf(label), grid.names().lastIndexOf(label));
        }
        if (earlier != null) {
            throw Grid.repeated(row.line(), label, earlier)
                    .followedBy("If there are several tables, choose one, as with --range " + grid.range() + ".");
        }
        if (IntStream.range(0, left - (grid.isLabelled() ? 1 : 0)).anyMatch(row::isNumber)) {
            throw new Refusal(row.line(), "a number lies to the left of the table. Choose the table with --range.");
        }
        int end = row.size();
        if (!names.isEmpty()) {
            end = Math.min(end, left + grid.names().size());
            if (end < row.size() && (names.contains(label) || !Words.isStatistic(label))) {
                RowChecks.requireEnd(row, end);
            }
        }
        lines.add(numbers(row, label, Math.max(0, end - left)));
    }

    private NumberRow numbers(Row row, String label, int count) {
        double[] values = new double[count];
        cells += count;
        boolean small = cells <= TEXTS_KEPT;
        @Nullable String[] texts = new String[small ? count : 0];
        for (int j = 0, words = 0; j < count; j++) {
            String text = row.cell(left + j);
            try {
                values[j] =
                        small ? NumberReader.guess(text) : entries.numbers().read(row, left + j, label, grid.name(j));
                if (small) {
                    texts[j] = text;
                }
            } catch (Refusal e) {
                // Only the last row can show whether the cell lies in the margin.
                if (++words > WORDS_KEPT) {
                    throw e;
                }
                values[j] = NumberReader.guess(text);
                texts = Arrays.copyOf(texts, j + 1);
                texts[j] = Double.isNaN(values[j]) ? Cell.shown(text) : text;
            }
        }
        return new NumberRow(row.line(), label, values, 0, texts);
    }
}
