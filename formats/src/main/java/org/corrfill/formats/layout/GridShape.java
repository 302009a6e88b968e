package org.corrfill.formats.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;

/** What the numbers of a grid can be, judged by their shape, their symmetry and the labels beside them. */
enum GridShape {
    /** Nothing speaks against a square or a triangle. */
    SQUARE,
    /** The rows and the columns have different names, and are not the same variables. */
    BLOCK,
    /** Each row is a date or a case. */
    OBSERVATIONS;

    static GridShape of(Evidence evidence, NumberGrid grid) {
        Head head = evidence.head();
        if (evidence.pairs() != null || grid.start() >= head.size()) {
            return SQUARE;
        }
        // A label such as Return may be a statistic's or a variable's.
        Sample sample = new Sample(head, grid, label -> false);
        Sample lean = new Sample(head, grid, Words::isStatistic);
        if (sample.isEmpty() || sample.sharesNames() || sample.hasOnes() || (!lean.isEmpty() && lean.hasOnes())) {
            return SQUARE;
        }
        boolean other = sample.isNoSquare() && (lean.isEmpty() || lean.isNoSquare());
        boolean named = grid.labelled() && grid.header() >= 0;
        boolean asked = named && head.isGiven(ReadOptions.Layout.BLOCK);
        if (!other && (!asked || NumberGrid.isNumbered(head.row(grid.header())))) {
            return SQUARE;
        }
        return named && !sample.isDated() && (asked || sample.couldBeBlock()) ? BLOCK : OBSERVATIONS;
    }

    /** The first rows of numbers, without the rows and columns that have certain labels. */
    private static final class Sample {
        private final Head head;
        private final NumberGrid grid;
        private final List<String> names = new ArrayList<>();
        private final List<Row> rows;
        private final int left;
        private final int[] columns;

        Sample(Head head, NumberGrid grid, Predicate<String> skipped) {
            this.head = head;
            this.grid = grid;
            Row first = head.row(grid.start());
            left = grid.labelled() ? first.start() + 1 : head.left();
            rows = head.rows().stream()
                    .skip(grid.start())
                    .filter(row -> RowChecks.hasNumber(row) && !row.isRemark())
                    .filter(row -> grid.labelled() ? isLabelled(row, first) : !row.isText(row.start()))
                    .filter(row -> !grid.labelled() || !skipped.test(label(row)))
                    .toList();
            Row header = grid.header() < 0 ? null : head.row(grid.header());
            int end = rows.stream().mapToInt(Row::end).max().orElse(left);
            if (header == null) {
                columns = IntStream.range(left, end).toArray();
            } else {
                int shift = grid.labelled() && end == header.end() + 1 ? 1 : 0;
                names.addAll(header.cells().subList(header.start(), header.end()));
                columns = IntStream.range(left, header.end() + shift)
                        .filter(j -> !header.cell(j - shift).isEmpty() && !skipped.test(header.cell(j - shift)))
                        .toArray();
            }
        }

        private boolean isLabelled(Row row, Row first) {
            return row.start() == left - 1 && row.isNumber(left - 1) == first.isNumber(left - 1);
        }

        boolean isEmpty() {
            return rows.isEmpty() || columns.length == 0;
        }

        boolean sharesNames() {
            Set<String> letters = names.stream()
                    .filter(name -> !Words.isSummary(name))
                    .map(Words::letters)
                    .collect(Collectors.toSet());
            return grid.labelled() && rows.stream().anyMatch(row -> letters.contains(Words.letters(label(row))));
        }

        /** Whether a diagonal of ones starts in some row. A single row or column must hold its 1 in the corner. */
        boolean hasOnes() {
            int length = Math.min(3, Math.min(rows.size(), columns.length));
            return IntStream.rangeClosed(0, grid.labelled() || length < 2 ? 0 : rows.size() - length)
                    .anyMatch(top -> IntStream.range(0, length).allMatch(i -> value(top + i, i) == 1));
        }

        /** Whether both triangles are filled, and the rows are too many, too few, or unlike their columns. */
        boolean isNoSquare() {
            int m = rows.size();
            int n = columns.length;
            long filled = rows.stream().filter(row -> !row.isProse()).count();
            // A header of numbers may be among the rows.
            int spare = names.isEmpty() ? 1 : 0;
            if (!IntStream.range(0, n).allMatch(j -> rows.get(0).isNumber(columns[j]))) {
                // A series may start late.
                return m > n + 1 && grid.labelled() && !names.isEmpty() && isDated();
            }
            boolean full = Math.abs(value(0, n - 1)) > 0 && rows.get(m - 1).isNumber(columns[n - 1]);
            boolean upper = IntStream.range(1, m).noneMatch(i -> Math.abs(value(i, 0)) > 0);
            return full
                    && (((m > n + spare && m > 2 && (filled > n + spare || filled == 0)) && !isSymmetric())
                            || (!names.isEmpty() && grid.labelled() && (differs() || (m == 1 && n > 2))))
                    && (m == 1 || !upper);
        }

        private boolean isSymmetric() {
            return columns.length > 1 && !differs();
        }

        /** Whether most mirrored cells are far apart. */
        private boolean differs() {
            int balance = 0;
            for (int i = 0; i < Math.min(rows.size(), columns.length); i++) {
                for (int j = 0; j < i; j++) {
                    double gap = Math.abs(value(i, j) - value(j, i));
                    balance += Double.isNaN(gap) ? 0 : gap > 0.01 * Math.abs(value(i, j)) ? 1 : -1;
                }
            }
            return balance > 0;
        }

        boolean isDated() {
            return (rows.stream().allMatch(row -> Words.isDate(label(row)))
                            && names.stream().noneMatch(Words::isDate))
                    || Words.isDateTitle(head.row(grid.header()).cell(left - 1));
        }

        boolean couldBeBlock() {
            return rows.get(0).isText(left - 1)
                    && IntStream.range(0, rows.size())
                            .allMatch(i ->
                                    IntStream.range(0, columns.length).noneMatch(j -> Math.abs(value(i, j)) > 1));
        }

        private String label(Row row) {
            return row.cell(left - 1);
        }

        private double value(int row, int column) {
            return NumberReader.guess(rows.get(row).cell(columns[column]));
        }
    }
}
