package org.corrfill.formats.layout;

import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.NoisyPegs;

/** Lines up rows that leave out a triangle, or the diagonal too, so that row i and column i are one variable. */
final class Triangles {
    private final List<NumberRow> lines;
    private final char separator;

    Triangles(List<NumberRow> lines, char separator) {
        this.lines = lines;
        this.separator = separator;
    }

    static Refusal endsBefore(String name) {
        return new Refusal("The file ends before the row of " + Cell.quoted(name) + ". " + LayoutChooser.EXPECTED);
    }

    /** Rows in the order of these names. */
    AlignedSquare under(List<String> names) {
        int n = names.size();
        int m = lines.size();
        if (m == n - 1 && !hasBlankDiagonal() && !hasOneOnDiagonal() && isLower() && edgeIsFractional()) {
            // Without row labels, the empty row of a triangle that lacks its diagonal is not there.
            return belowDiagonal(names);
        }
        if (n > 1 && m >= n - 1 && shrinksFrom(n - 1) && (m == n || !hasOneOnDiagonal())) {
            shift(1, 1);
            return padded(names, true);
        }
        if (m < n && !(m == n - 1 && hasBlankDiagonal())) {
            throw endsBefore(names.get(m));
        }
        if (n > 1 && shrinksFrom(n)) {
            shift(0, 1);
            return padded(names, true);
        }
        return padded(names, growsFrom(0) || growsFrom(1));
    }

    AlignedSquare inPlace(List<String> names) {
        return padded(names, false);
    }

    /** The last variable of a lower triangle has no column. */
    AlignedSquare lacksLastColumn(List<String> names) {
        return padded(
                names,
                IntStream.range(0, lines.size()).allMatch(i -> lines.get(i).end() >= i));
    }

    /** The first variable has no row. */
    AlignedSquare belowDiagonal(List<String> names) {
        boolean regular = growsFrom(1) || growsFrom(2) || lines.stream().allMatch(line -> line.end() >= lines.size());
        lines.add(0, new NumberRow(0, names.get(0), new double[0], names.size(), null));
        return padded(names, regular);
    }

    /** Whether the rows of an upper triangle of this width all start at the left. */
    boolean isRagged(int width) {
        return shrinksFrom(width);
    }

    /** The first variable has no column. */
    AlignedSquare aboveDiagonal(List<String> names) {
        boolean ragged = shrinksFrom(names.size() - 1);
        shift(1, ragged ? 1 : 0);
        return padded(names, ragged);
    }

    AlignedSquare unlabelled(ReadOptions.Layout layout, EntryCollector entries) {
        int width = lines.stream().mapToInt(NumberRow::knownEnd).max().orElse(0);
        if (layout == ReadOptions.Layout.AUTO && lines.size() == width + 1 && countsUp(lines.get(0), width)) {
            NumberRow header = lines.remove(0);
            return under(IntStream.range(0, width).mapToObj(header::text).toList());
        }
        int m = lines.size();
        if (width == m + 1 && hasBlankDiagonal()) {
            return under(names(width));
        }
        if (width > m || (width < m - 1 && !hasBlankDiagonal())) {
            throw new Refusal("The table has " + m + (m == 1 ? " row" : " rows") + " of numbers, but " + width
                    + " columns. Make it square, or choose one table with --range."
                    + (width == 3 ? " If each row is two names and a value, use --input-layout pairs." : ""));
        }
        entries.noteUnlabelled();
        if (m > 1 && shrinksFrom(m)) {
            shift(0, 1);
        }
        boolean lower = isLower();
        boolean triangle = lower || isUpper();
        boolean bare = layout == ReadOptions.Layout.NO_DIAGONAL;
        if (bare && !triangle) {
            throw new Refusal("The table is not a triangle. Leave out --input-layout no-diagonal.");
        }
        if (!bare && !(layout == ReadOptions.Layout.AUTO && triangle && edgeIsNoDiagonal())) {
            if (triangle) {
                entries.adviseOnDiagonal(" If the triangle has no diagonal, use --input-layout no-diagonal.");
            }
            return padded(names(m), growsFrom(0) || growsFrom(1));
        }
        entries.note("The triangle is read as having no diagonal.");
        if (lower) {
            return belowDiagonal(names(m + 1));
        }
        shift(1, 0);
        return padded(names(m + 1), false);
    }

    /** Whether the entries on the edge can be neither ones nor variances, but can be correlations. */
    private boolean edgeIsNoDiagonal() {
        boolean impossible = false;
        boolean blank = true;
        for (int i = 0; i < lines.size(); i++) {
            double edge = lines.get(i).value(i);
            if (Math.abs(edge) >= 1 - EntryCollector.ROUNDING) {
                return false;
            }
            blank &= !(Math.abs(edge) > 0);
            impossible |= !(edge > 0);
            for (int j = 0; j < lines.size() && !impossible; j++) {
                impossible = j != i
                        && Math.pow(lines.get(i).value(j), 2)
                                > edge * lines.get(j).value(j);
            }
        }
        return impossible && !blank;
    }

    private static boolean countsUp(NumberRow line, int width) {
        return width > 1
                && line.value(width - 1) >= 1
                && IntStream.range(1, width).allMatch(j -> line.value(j) > NumberReader.guess(line.text(j - 1)));
    }

    private static List<String> names(int count) {
        return IntStream.range(0, count).mapToObj(new DefaultNames()::get).toList();
    }

    /** Whether row i has nothing but padding beyond column i. */
    boolean isLower() {
        return IntStream.range(0, lines.size())
                .allMatch(i -> isPadding(i, i + 1, lines.get(i).end()));
    }

    private boolean isUpper() {
        return IntStream.range(0, lines.size()).allMatch(i -> isPadding(i, 0, i));
    }

    private boolean isPadding(int row, int from, int to) {
        return IntStream.range(from, to).noneMatch(j -> Math.abs(lines.get(row).value(j)) > 0);
    }

    boolean hasBlankDiagonal() {
        return IntStream.range(0, lines.size())
                        .allMatch(i -> Double.isNaN(lines.get(i).value(i)))
                && isUpper();
    }

    private boolean edgeIsFractional() {
        return IntStream.range(0, lines.size())
                .noneMatch(i -> NoisyPegs.isBeyondOne(lines.get(i).value(i)));
    }

    private boolean hasOneOnDiagonal() {
        return lines.get(0).value(0) == 1;
    }

    private boolean growsFrom(int first) {
        return IntStream.range(0, lines.size()).allMatch(i -> lines.get(i).end() == first + i);
    }

    /** A sheet's rows are in place as they are. Elsewhere a blank at the start shows that they are. */
    private boolean shrinksFrom(int first) {
        return separator != Row.SHEET
                && IntStream.range(0, lines.size()).allMatch(i -> lines.get(i).end() == first - i);
    }

    private void shift(int first, int step) {
        for (int i = 0; i < lines.size(); i++) {
            lines.set(i, lines.get(i).shifted(first + step * i));
        }
    }

    private AlignedSquare padded(List<String> names, boolean regular) {
        while (lines.size() < names.size()) {
            lines.add(new NumberRow(0, names.get(lines.size()), new double[0], names.size(), null));
        }
        return new AlignedSquare(names, lines, regular || separator == Row.SHEET);
    }
}
