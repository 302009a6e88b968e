package org.corrfill.formats.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.corrfill.formats.cells.Limits;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.jspecify.annotations.Nullable;

/** Reads the rows of a square or a triangle, and tells them from the headings, statistics and notes among them. */
final class SquareReader {
    /** Labels that are no variable's in the row under a triangle, even if the last column has no other use. */
    private static final Pattern SUMMARY = Pattern.compile(
            "(?i)(?:means?|m|average|median|s\\.?d|std|stdev|standard|var|variance|vol|volatility|n|alpha|total)\\b.*");

    private final EntryCollector entries;
    private final boolean labelled;
    private final SquareColumns columns;
    private final Asides asides;
    private final Set<String> names;
    /** Memory grows with the rows read, not with the header's claim. */
    private final List<NumberRow> lines = new ArrayList<>();

    private final int left;
    private final char separator;
    /** Whether the rows are labelled with the header's names. */
    private final boolean named;

    /** The last name that is surely a variable's. */
    private final String last;

    /** How many rows the header calls for. */
    private int expected;

    private SquareReader(@Nullable Row header, List<Row> ahead, boolean labelled, EntryCollector entries) {
        this.labelled = labelled;
        this.entries = entries;
        Row first = ahead.get(0);
        separator = first.separator();
        if (labelled) {
            left = first.start() + 1;
        } else if (header != null) {
            left = header.start();
        } else {
            left = ahead.stream()
                    .filter(row -> row.texts() == 0)
                    .mapToInt(Row::start)
                    .min()
                    .orElse(first.start());
        }
        columns = new SquareColumns(header, ahead, left, labelled);
        asides = new Asides(columns);
        names = Set.copyOf(columns.names());
        named = labelled && ahead.stream().anyMatch(row -> names.contains(row.cell(left - 1)));
        List<String> certain = columns.certain();
        boolean numbered = !certain.isEmpty() && certain.stream().allMatch(SquareLabels::isNumbering);
        List<String> variables = (named || numbered) && !certain.isEmpty() ? certain : columns.names();
        expected = variables.size();
        last = expected == 0 ? "" : variables.get(expected - 1);
    }

    static void read(
            @Nullable Row header, Lookahead rows, boolean labelled, ReadSettings settings, EntryCollector entries) {
        if (rows.ahead().isEmpty()) {
            throw noRows();
        }
        entries.at(header == null ? 0 : header.line());
        SquareReader square = new SquareReader(header, rows.ahead(), labelled, entries);
        if (header != null && !labelled) {
            UnlabelledRows.skipStatistics(header, rows, entries);
        }
        square.readRows(rows);
        new SquareLabels(square.columns.names(), square.lines, square.separator, entries)
                .align(labelled, settings.layout())
                .addTo(entries);
    }

    private static Refusal noRows() {
        return new Refusal("The file has no rows of numbers. " + LayoutChooser.EXPECTED);
    }

    private void readRows(Lookahead rows) {
        Row row = rows.next();
        long headings = 0;
        while (row != null) {
            Row next = rows.next();
            if (next != null && isBareLabel(row) && isAwaited(next)) {
                headings++;
            } else if (!takesTests(row)) {
                if (isAside(row, next)) {
                    asides.add(row, lines.size());
                } else if (takes(row)) {
                    add(row);
                } else {
                    rows.putBack(next);
                    break;
                }
            }
            row = next;
        }
        entries.note("Rows within the table that were taken as headings", headings);
        entries.note("Rows under the table that were taken as notes", rows.skipNotes(row));
        if (lines.isEmpty()) {
            throw noRows();
        }
        Row spare = asides.only();
        boolean needed = spare != null && completesTriangle(spare);
        if (spare != null && needed) {
            lines.add(columns.read(spare, spare.name(left - 1), entries));
            entries.note(Asides.warning(spare.name(left - 1)));
        }
        if (!needed) {
            requireNoVariableAside();
        }
        asides.finish(lines.size(), needed, entries);
        columns.settle(lines, lines.size() - (needed && asides.position() == 0 ? 2 : 1), entries);
        if (needed) {
            lines.add(asides.position(), lines.remove(lines.size() - 1));
        }
    }

    /** Among other statistics, nothing shows whether a triangle needs a row that has the name of one. */
    private void requireNoVariableAside() {
        NumberRow start = lines.get(0);
        NumberRow end = lines.get(lines.size() - 1);
        if (!names.contains(start.label()) || !names.contains(end.label()) || hasOnes()) {
            return;
        }
        List<String> certain = columns.certain();
        boolean lacksFirst = !certain.isEmpty() && !start.label().equals(certain.get(0));
        Row row = lacksFirst ? asides.doubtful(lines.size()) : end.label().equals(last) ? null : asides.doubtful(0);
        if (row != null && lines.size() == certain.size() - 1) {
            throw Asides.doubt(row.line(), row.name(left - 1));
        }
    }

    /** Whether the row has only a label, and one that the header lacks. */
    private boolean isBareLabel(Row row) {
        return labelled && row.end() == left && row.start() == left - 1 && !names.contains(row.name(left - 1));
    }

    private boolean isAwaited(Row row) {
        return lines.size() < names.size() && !row.cell(left - 1).isEmpty() && names.contains(row.name(left - 1));
    }

    private boolean takesTests(Row row) {
        return labelled && expected > 0 && !lines.isEmpty() && asides.takesTests(row, lines.get(lines.size() - 1));
    }

    private boolean isAside(Row row, @Nullable Row next) {
        if (!labelled || row.start() != left - 1 || names.contains(row.name(left - 1))) {
            return false;
        }
        boolean full = lines.size() >= expected && (expected > 0 || isSquareSoFar());
        if (!full && row.isProse() && lines.size() >= expected - 1 && (next == null || !isAwaited(next))) {
            return false;
        }
        if (full
                && (row.isProse()
                        || (expected > 0 && couldLackColumn(row) && (names.size() == expected || hasOnes())))) {
            return false;
        }
        return ((named || full) && ((asides.isStatistic(row) && RowChecks.hasNumber(row)) || isTooLarge(row)))
                || (named && next != null && asides.isWords(row) && isAwaited(next));
    }

    /** Whether rows without a header already make a square, so that only a longer row could add a variable. */
    private boolean isSquareSoFar() {
        return lines.size() > 1
                && lines.get(0).knownEnd() == lines.size()
                && lines.get(0).end() == lines.size()
                && lines.get(lines.size() - 1).value(lines.size() - 1) == 1;
    }

    /** Whether the row cannot hold correlations, under rows that do. */
    private boolean isTooLarge(Row row) {
        return row.end() > left + 1
                && lines.size() > 1
                && IntStream.range(left, row.end()).allMatch(j -> Math.abs(NumberReader.guess(row.cell(j))) > 1)
                && IntStream.range(0, 2).allMatch(i -> lines.get(i).value(i) == 1);
    }

    /** A triangle without its diagonal has a first or a last row that no column names. */
    private boolean completesTriangle(Row row) {
        if (asides.position() == 0) {
            NumberRow end = lines.get(lines.size() - 1);
            long known = Arrays.stream(end.values())
                    .filter(value -> Math.abs(value) > 0)
                    .count();
            boolean reachesLast = end.label().equals(last) && names.size() == expected;
            return reachesLast ? known == 0 : (known <= 1 && !hasOnes());
        }
        return asides.position() == lines.size()
                && lines.size() < names.size()
                && row.end() <= left + lines.size() + 1
                && lines.stream().noneMatch(line -> line.label().equals(columns.name(0)))
                && !hasOnes();
    }

    private boolean hasOnes() {
        NumberRow line = lines.get(lines.size() - 1);
        return line.value(columns.names().indexOf(line.label())) == 1;
    }

    /** Whether a row without numbers, in a table without a header, is needed or marks its entries as unknown. */
    private boolean isUnknownRow(Row row) {
        return row.isText(left - 1)
                && !RowChecks.hasNumber(row)
                && row.texts() == 1
                && !row.isRemark()
                && (row.end() > left
                        || lines.isEmpty()
                        || lines.stream().anyMatch(line -> line.knownEnd() > lines.size()));
    }

    /**
     * Papers leave out the last column of a lower triangle. A row of means can look the same, so the row must go on
     * with the numbering, or else be the only use of the last column.
     */
    private boolean couldLackColumn(Row row) {
        if (lines.size() != expected || !RowChecks.hasNumber(row)) {
            return false;
        }
        int[] places = columns.names().size() == expected
                ? IntStream.range(0, expected).toArray()
                : columns.certain().stream().mapToInt(columns.names()::indexOf).toArray();
        List<NumberRow> square = places.length == names.size()
                ? lines
                : lines.stream().map(line -> line.only(places)).toList();
        return (continuesNumbering(row.cell(left - 1))
                        || square.get(expected - 1).knownEnd() < expected)
                && new Triangles(square, separator).isLower();
    }

    private boolean continuesNumbering(String label) {
        return label.matches("\\(?" + (expected + 1) + "\\b.*");
    }

    private boolean takes(Row row) {
        if (expected == 0 && labelled && isUnknownRow(row)) {
            return true;
        }
        if (expected == 0 || !labelled) {
            boolean full = expected > 0 && lines.size() == expected;
            return !full && !(row.texts() > 0 && row.isProse() && (!labelled || row.numbers() == 0 || row.isRemark()));
        }
        String label = row.cell(left - 1).isEmpty() ? "" : row.name(left - 1);
        if (lines.size() < expected) {
            if (asides.only() != null && asides.position() == expected - 1 && !names.contains(label) && row.isProse()) {
                return false;
            }
            // A triangle without its diagonal may be one row short, and then comes a note.
            return lines.isEmpty()
                    || lines.size() < expected - 1
                    || names.contains(label)
                    || !names.contains(lines.get(lines.size() - 1).label())
                    || !row.isProse()
                    || (RowChecks.hasNumber(row) && !row.isRemark());
        }
        // An upper triangle without its diagonal may end with the bare label of its last column.
        return (names.contains(label) && lines.size() < names.size())
                || (lines.size() == names.size() && label.equals(columns.name(names.size() - 1)))
                || (!names.contains(label)
                        && couldLackColumn(row)
                        && (continuesNumbering(label) || !SUMMARY.matcher(label).matches()));
    }

    private void add(Row row) {
        if (lines.size() > Limits.COLUMNS) {
            throw Limits.passed(row.line(), "the square has more rows than", Limits.COLUMNS + " variables");
        }
        String label = labelled ? row.name(left - 1) : columns.name(lines.size());
        if (labelled && expected < names.size() && names.contains(label) && columns.isHeld(label)) {
            expected++;
        } else if (labelled
                && expected > 0
                && lines.size() == expected
                && Words.isStatistic(label)
                && !names.contains(label)) {
            entries.note(Asides.warning(label));
        }
        lines.add(columns.read(row, label, entries));
    }
}
