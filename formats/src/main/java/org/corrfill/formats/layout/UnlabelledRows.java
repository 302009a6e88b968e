package org.corrfill.formats.layout;

import java.util.List;
import java.util.stream.IntStream;
import org.corrfill.formats.cells.NumberReader;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.entries.EntryCollector;

/** Finds the square among rows without labels, where returns or volatilities stand above or below it. */
final class UnlabelledRows {
    private UnlabelledRows() {}

    /**
     * Drops the rows outside the one run that has ones on its diagonal. They must be fewer than the variables, or they
     * could be a second matrix.
     */
    static void skipStatistics(Row header, Lookahead rows, EntryCollector entries) {
        int left = header.start();
        int n = RowChecks.gap(header, left) - left;
        List<Row> body =
                rows.ahead().stream().takeWhile(row -> !row.isText(row.start())).toList();
        boolean whole = rows.isWhole() || body.size() < rows.ahead().size();
        int seen = Math.min(n, 4);
        int[] tops = IntStream.range(0, Math.min(n, body.size() - (whole ? n : seen) + 1))
                .filter(top -> IntStream.range(0, Math.min(n, body.size() - top))
                        .allMatch(i -> NumberReader.guess(body.get(top + i).cell(left + i)) == 1))
                .toArray();
        if (n < 2 || tops.length != 1 || (whole && body.size() >= 2 * n)) {
            return;
        }
        int top = tops[0];
        if (top > 0 && RowChecks.isIndex(body.get(top - 1), left + n - 1)) {
            // Whole numbers just above the square could be its labels, under a title.
            return;
        }
        // Under a lower triangle, a further row could be a variable whose column is left out.
        boolean lower = IntStream.range(left + 1, left + n)
                .noneMatch(j -> Math.abs(NumberReader.guess(body.get(top).cell(j))) > 0);
        int below = whole && !(lower && body.size() - top - n == 1) ? body.size() - top - n : 0;
        if (below > 0) {
            rows.remove(top + n, top + n + below);
        }
        rows.skip(top);
        entries.note("Rows of numbers above or below the square that were skipped", (long) top + below);
    }
}
