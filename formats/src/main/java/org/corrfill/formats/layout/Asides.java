package org.corrfill.formats.layout;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.jspecify.annotations.Nullable;

/** The rows of a square that belong to no variable: statistics, remarks, and tests under their coefficients. */
final class Asides {
    /** A p-value, a count or a standard error, as statistical programs print them. */
    private static final Pattern TEST =
            Pattern.compile("[(\\[]?(?:[<>] ?)?-?\\d*+[.,]?\\d*+(?:[eE]-?\\d++)?[)\\]]?\\**+");

    private final int left;
    private final Set<String> letters;
    private final Skipped skipped = new Skipped();
    /** The first row set aside, which a triangle without its diagonal may turn out to need. */
    private @Nullable Row first;

    /** For the top of the square and for the latest place in it, a row there that could be a variable's. */
    private @Nullable Row top;

    private @Nullable Row latest;
    private int latestPosition;
    private int position;
    private long count;
    private long tests;
    private long tested;
    private long firstTest;
    private long lastTested;

    Asides(SquareColumns columns) {
        left = columns.left();
        letters = columns.names().stream().map(Words::letters).collect(Collectors.toSet());
    }

    static String warning(String name) {
        return "Warning: " + Cell.quoted(name) + " is read as a variable of a triangle without its diagonal."
                + " If it is a statistic, delete it.";
    }

    /** Whether the row's label is a statistic's and no column's. */
    boolean isStatistic(Row row) {
        String label = row.cell(left - 1);
        return Words.isStatistic(label) && !letters.contains(Words.letters(label));
    }

    /** Whether the row has words in place of numbers, under a label that no column has. */
    boolean isWords(Row row) {
        return row.end() > left
                && row.isText(row.end() - 1)
                && !RowChecks.hasNumber(row)
                && !letters.contains(Words.letters(row.cell(left - 1)));
    }

    void add(Row row, int lines) {
        if (count++ == 0) {
            first = row;
            position = lines;
        }
        String label = row.cell(row.start());
        if (Words.isStatistic(label) && !Words.isSummary(label)) {
            top = lines == 0 ? row : top;
            latest = row;
            latestPosition = lines;
        }
        skipped.add(label);
    }

    /** Takes the row if it has no label, and a test for no more cells than the row of coefficients above it has. */
    boolean takesTests(Row row, NumberRow above) {
        boolean unlabelled = row.separator() == ' '
                ? !NumberReader.isNumber(above.label()) && isTest(row.cell(0)) && !isNamed(row.cell(0))
                : row.start() >= left;
        if (!unlabelled) {
            return false;
        }
        List<String> cells = row.cells().stream()
                .filter(cell -> !NumberReader.isUnknown(cell))
                .toList();
        // A negative number without brackets is a coefficient whose label is missing.
        if (cells.size() > above.knownEnd()
                || !cells.stream().allMatch(cell -> isTest(cell) && !cell.startsWith("-"))) {
            return false;
        }
        firstTest = tests++ == 0 ? row.line() : firstTest;
        tested += lastTested == above.number() ? 0 : 1;
        lastTested = above.number();
        return true;
    }

    private boolean isNamed(String label) {
        return letters.contains(Words.letters(label)) && !label.contains(".");
    }

    private static boolean isTest(String cell) {
        return TEST.matcher(cell).matches();
    }

    /** The only row set aside, if there is just one. */
    @Nullable
    Row only() {
        return count == 1 ? first : null;
    }

    /** A row set aside that has this many rows before it, and is the only one or could be a variable's by name. */
    @Nullable
    Row doubtful(int lines) {
        if (count == 1) {
            return lines == position ? first : null;
        }
        return lines == 0 ? top : lines == latestPosition ? latest : null;
    }

    static Refusal doubt(long line, String name) {
        return new Refusal(
                line,
                Cell.quoted(name) + " could be a statistic, or a variable of a triangle without its diagonal. Delete"
                        + " the rows and columns of statistics.");
    }

    /** How many rows of the square come before the only row. */
    int position() {
        return position;
    }

    /** Notes what was skipped. Tests come under every row, or all but one, or else a label is missing. */
    void finish(int lines, boolean restored, EntryCollector entries) {
        if (tests > 0 && tested < lines - 1) {
            throw new Refusal(firstTest, "cell " + left + " is empty, but must name a variable.");
        }
        if (!restored) {
            skipped.note("Rows of statistics or remarks that were skipped", entries);
        }
        entries.note("Rows without a label that were skipped as p-values or counts", tests);
    }
}
