package org.corrfill.formats.layout.square;

import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.layout.rows.Advice;
import org.corrfill.formats.layout.rows.DateText;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.RowChecks;
import org.corrfill.formats.layout.rows.Title;

/** Tells observations and blocks among the grids in which neither the labels nor the numbers show a square. */
final class NoSquare {
    static final Remedy BLOCK =
            Remedy.use(Option.LAYOUT, "BLOCK").when("If the rows and the columns are different variables");

    private NoSquare() {}

    /** Refuses rows of dates or cases, and a block that was not asked for. The corner is the title of the labels. */
    static void refuse(Head head, NumberGrid grid, String corner) {
        List<NumberRow> rows = grid.lines().stream()
                .filter(line -> line.knownEnd() > 0)
                .limit(Head.SAMPLE)
                .toList();
        int n = grid.width();
        boolean dated = grid.hasBothLabels()
                && (Title.DATE.matches(corner)
                        || (rows.stream().allMatch(line -> DateText.isDate(line.label()))
                                && grid.names().stream().noneMatch(DateText::isDate)));
        if (rows.isEmpty() || (grid.mayBeBlock() ? !dated : !isOther(grid, rows, dated))) {
            return;
        }
        if (grid.hasBothLabels()
                && !dated
                && !NumberReader.isNumber(rows.get(0).label())
                && rows.stream().allMatch(line -> IntStream.range(0, n).noneMatch(j -> Math.abs(line.value(j)) > 1))) {
            String fault = "the table fits no layout. No row has the name of a column, and the numbers are not those"
                    + " of a square.";
            throw head.quantity().isCorrelation()
                    ? new InvalidTableException(Code.LAYOUT, head.line(), fault).with(BLOCK)
                    : new InvalidTableException(Code.LAYOUT, head.line(), fault + " " + Advice.EXPECTED);
        }
        List<String> seconds = RowChecks.column(head.body(), head.left() + 1);
        boolean list = head.isOpen()
                && RowChecks.column(head.body(), head.left()).stream().anyMatch(seconds::contains);
        InvalidTableException observations = new InvalidTableException(
                        Code.HISTORY,
                        head.line(),
                        "the table looks like observations, not correlations: its rows are dates or cases, and"
                                + " do not mirror its columns.")
                .with(Advice.HISTORY);
        throw list ? observations.with(Advice.PAIRS) : observations;
    }

    /** Whether both triangles are filled, and the rows are too many, too few, or unlike their columns. */
    private static boolean isOther(NumberGrid grid, List<NumberRow> rows, boolean dated) {
        int m = rows.size();
        int n = grid.width();
        if (IntStream.range(0, n).anyMatch(j -> Double.isNaN(rows.get(0).value(j)))) {
            // A series may start late.
            return dated && grid.height() > n + 1;
        }
        // A header of numbers may be among the rows.
        boolean many = grid.height() > Math.max(2, grid.names().isEmpty() ? n + 1 : n);
        boolean unlike = m == 1 ? n > 2 : (rows.get(1).end() >= n || grid.isSheet()) && differs(rows, n);
        boolean other = n == 1 ? many && grid.lines().get(0).end() == 1 : unlike && (many || grid.hasBothLabels());
        return other && !Double.isNaN(rows.get(m - 1).value(n - 1));
    }

    /** Whether most mirrored entries are far apart. */
    private static boolean differs(List<NumberRow> rows, int width) {
        int balance = 0;
        for (int i = 0; i < Math.min(rows.size(), width); i++) {
            for (int j = 0; j < i; j++) {
                double ratio = rows.get(j).value(i) / rows.get(i).value(j);
                balance += Double.isFinite(ratio) && ratio != 0 ? Math.abs(ratio - 1) > 0.01 ? 1 : -1 : 0;
            }
        }
        return balance > 0;
    }
}
