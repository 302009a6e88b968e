package org.corrfill.formats.layout.square;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.rows.Advice;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.Identifiers;
import org.corrfill.formats.layout.rows.Lookahead;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.rows.Skipped;
import org.jspecify.annotations.Nullable;

/** Turns the rows under a header into a {@link NumberGrid}, without the notes among them and the tests under them. */
final class GridReader {
    private static final int TEXTS_KEPT = 100_000;
    private static final int WORDS_KEPT = 32;

    /** A p-value, a count or a standard error, as statistical programs print them. A negative number is none. */
    private static final Predicate<String> TEST = Pattern.compile(
                    "(?!-)[(\\[]?(?:[<>] ?)?-?\\d*+[.,]?\\d*+(?:[eE]-?\\d++)?[)\\]]?\\**+")
            .asMatchPredicate();

    private final NumberGrid grid;
    private final EntryCollector entries;
    private final List<NumberRow> lines = new ArrayList<>();
    private final int left;
    private final Set<String> names;
    private final Set<String> seen = new HashSet<>();

    /** Whether the rows are labelled with the header's names. */
    private final boolean named;

    private long cells;

    /** The numbers start in column {@code left}, which follows the labels if the rows have any. */
    GridReader(Head head, @Nullable Row header, List<Row> ahead, int left, boolean labelled, EntryCollector entries) {
        this.left = left;
        this.entries = entries;
        boolean cornerless = header != null && labelled && lacksCorner(header, ahead, left);
        boolean block =
                header != null && labelled && head.isGiven(ReadOptions.Layout.BLOCK) && !RowChecks.isNumbered(header);
        long line = header == null ? 0 : header.line();
        List<String> columns = new ArrayList<>();
        List<Integer> places = new ArrayList<>();
        for (int j = cornerless ? left - 1 : left; header != null && (j < header.end() || columns.isEmpty()); j++) {
            places.add(left + columns.size());
            columns.add(j < header.end() && header.cell(j).isEmpty() ? "" : header.name(j));
        }
        char separator = ahead.isEmpty() ? ',' : ahead.get(0).separator();
        grid = new NumberGrid(
                head.settings(), columns, places, lines, line, left, labelled, cornerless, block, separator);
        names = columns.stream().filter(name -> !name.isEmpty()).collect(Collectors.toSet());
        named = labelled && RowChecks.column(ahead, left - 1).stream().anyMatch(names::contains);
    }

    /** R, and text lined up with spaces, put the first column's name above the labels. */
    private static boolean lacksCorner(Row header, List<Row> ahead, int left) {
        String corner = header.cell(left - 1);
        int end = header.end();
        Row first = ahead.isEmpty() ? header : ahead.get(0);
        int own = header.cells().indexOf(first.cell(left - 1));
        boolean longer = ahead.stream().anyMatch(row -> row.end() == end + 1 && row.isNumber(end))
                && (own < 0
                        || (NumberReader.guess(first.cell(own + 1)) == 1 && NumberReader.guess(first.cell(own)) != 1));
        return !corner.isEmpty()
                && header.cells().lastIndexOf(corner) < left
                && (longer || RowChecks.column(ahead, left - 1).contains(corner));
    }

    NumberGrid read(Lookahead rows) {
        long headings = 0;
        long notes = 0;
        long tests = 0;
        long firstTest = 0;
        Set<Integer> tested = new HashSet<>();
        Row footer = null;
        boolean ended = false;
        for (Row row = rows.next(); row != null && lines.size() <= Limits.COLUMNS; row = rows.next()) {
            String label = grid.isLabelled() && !row.cell(left - 1).isEmpty() ? row.name(left - 1) : "";
            boolean awaited = (names.contains(label) || grid.settings().keeps(label)) && !seen.contains(label);
            if (!ended && isTests(row)) {
                firstTest = tests++ == 0 ? row.line() : firstTest;
                tested.add(lines.size());
            } else if (!awaited && row.isProse() && (ended || isNote(row, label))) {
                // Several words in a row may be the header of another table.
                ended |= !lines.isEmpty() && (!grid.hasBothLabels() || row.texts() > 1);
                footer = notes++ == 0 && couldEndTriangle(row, label) ? row : footer;
            } else if (ended
                    && !awaited
                    && !grid.settings().skips(label)
                    && (!named || label.isEmpty() || seen.contains(label))) {
                throw grid.ended(row.line(), row.cell(row.start()), lines.size(), Math.max(1, grid.width()));
            } else {
                add(row, grid.isLabelled() ? row.name(left - 1) : "");
                ended &= !awaited;
                headings += notes;
                notes = 0;
                footer = null;
            }
        }
        if (lines.isEmpty()) {
            throw new InvalidTableException(Code.EMPTY, "The file has no rows of numbers. " + Advice.EXPECTED);
        }
        long variables = named ? seen.size() : Math.min(lines.size(), names.size());
        if (tests > 0 && tested.size() < variables - 1) {
            throw new InvalidTableException(
                    Code.NAME, firstTest, "cell " + left + " is empty, but must name a variable.");
        }
        entries.notes().skip("Rows within the table that were taken as headings", headings);
        entries.notes().skip("Rows under the table that were taken as notes", notes);
        entries.notes().skip("Rows without a label that were skipped as p-values or counts", tests);
        if (footer != null) {
            String label = footer.name(left - 1);
            throw new InvalidTableException(
                            Code.AMBIGUOUS, footer.line(), Cell.quoted(label) + " has a row but no entry.")
                    .with(new Skipped().add(label).choice());
        }
        return grid;
    }

    /** Whether a row without a number lies right under a table that has no diagonal. */
    private boolean couldEndTriangle(Row row, String label) {
        return !lines.isEmpty()
                && !Identifiers.letters(label).isEmpty()
                && !grid.settings().skips(label)
                && row.line() == last().number() + 1
                && !row.isRemark()
                && !row.hasNumber()
                && IntStream.range(0, lines.size())
                        .noneMatch(i -> grid.value(i, named ? grid.names().indexOf(grid.label(i)) : i) > 0);
    }

    private NumberRow last() {
        return lines.get(lines.size() - 1);
    }

    /** Whether a row of prose is no variable's. One may have a large variance alone, or no known entry. */
    private boolean isNote(Row row, String label) {
        if (!grid.isLabelled()) {
            return row.texts() > 0;
        }
        if (row.start() != left - 1 || (row.isRemark() && !row.hasNumber())) {
            return true;
        }
        if (named) {
            return seen.contains(label) || row.end() == left || row.texts() > 1 || row.hasNumber();
        }
        if (grid.mayBeBlock()) {
            boolean apart = row.line() > 1 + (lines.isEmpty() ? grid.headerLine() : last().number());
            return row.isRemark()
                    || label.endsWith(":")
                    || (!row.hasNumber() && (apart || (row.separator() != Row.SHEET && row.size() <= left)));
        }
        if (!names.isEmpty() || row.hasNumber()) {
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
                ? !NumberReader.isNumber(last().label()) && TEST.test(row.cell(0)) && !names.contains(row.cell(0))
                : row.start() >= left;
        return unlabelled
                && row.cells().stream().allMatch(TEST.or(NumberReader::isUnknown))
                && row.numbers() + row.texts() <= last().knownEnd();
    }

    private void add(Row row, String label) {
        if (IntStream.range(0, left - (grid.isLabelled() ? 1 : 0)).anyMatch(row::isNumber)) {
            throw new InvalidTableException(Code.LAYOUT, row.line(), "a number lies to the left of the table.")
                    .with(Remedy.use(Option.RANGE).when("To choose the table"));
        }
        int end = Math.min(row.size(), names.isEmpty() ? row.size() : left + grid.width());
        if (!grid.settings().skips(label)) {
            RowChecks.requireEnd(row, end);
        }
        lines.add(numbers(row, label, Math.max(0, end - left)));
        if (names.contains(label) && !seen.add(label)) {
            grid.requireName(grid.names().lastIndexOf(label));
            grid.requireLabel(lines.size() - 1);
        }
    }

    private NumberRow numbers(Row row, String label, int count) {
        double[] values = new double[count];
        cells += count;
        if (cells <= TEXTS_KEPT) {
            String[] all =
                    IntStream.range(left, left + count).mapToObj(row::cell).toArray(String[]::new);
            Arrays.setAll(values, j -> entries.numbers().peek(all[j]));
            return new NumberRow(row.line(), label, values, all);
        }
        @Nullable String[] texts = new String[0];
        for (int j = 0, words = 0; j < count; j++) {
            String text = row.cell(left + j);
            try {
                values[j] = entries.numbers().read(row, left + j, label, grid.name(j));
            } catch (InvalidTableException e) {
                // Only the last row can show whether the cell lies in the margin.
                if (++words > WORDS_KEPT) {
                    throw e;
                }
                values[j] = NumberReader.guess(text);
                texts = Arrays.copyOf(texts, j + 1);
                texts[j] = Double.isNaN(values[j]) ? Cell.shown(text) : text;
            }
        }
        return new NumberRow(row.line(), label, values, texts);
    }
}
