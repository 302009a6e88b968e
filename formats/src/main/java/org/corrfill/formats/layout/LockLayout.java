package org.corrfill.formats.layout;

import java.util.List;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.pairs.PairLayout;
import org.corrfill.formats.layout.rows.Advice;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.Lookahead;
import org.corrfill.formats.layout.rows.Quantity;
import org.corrfill.formats.layout.rows.RowChecks;

/** The pairs of a lock file: two columns of names under the header a,b, or marks in any other layout. */
public final class LockLayout {
    private LockLayout() {}

    /** Reads the rows, and adds an entry for each pair that is locked. */
    public static void read(RowSource source, EntryCollector entries) {
        Lookahead rows = new Lookahead(source);
        List<Row> ahead = rows.ahead();
        for (int at = 0; at < ahead.size() && ahead.get(at).numbers() == 0; at++) {
            Row header = ahead.get(at);
            int left = header.start();
            if (header.end() == left + 2
                    && header.cell(left).equalsIgnoreCase("a")
                    && header.cell(left + 1).equalsIgnoreCase("b")
                    && (at + 1 == ahead.size() || ahead.get(at + 1).end() == left + 2)) {
                rows.skipTitles(at, at, entries.notes());
                Lookahead marked = new Lookahead(rows.map(row -> {
                    RowChecks.requireEnd(row, left + 2);
                    return row.with(left + 2, row.line() == header.line() ? "locked" : "1");
                }));
                new PairLayout(Head.of(marked, ReadSettings.DEFAULTS, Quantity.MARK), true, 1).read(marked, entries);
                return;
            }
        }
        if (ahead.stream().allMatch(row -> row.numbers() == 0 && row.end() - row.start() <= 2)) {
            throw new InvalidTableException(
                    Code.LAYOUT, "The file has neither marks nor the header a,b. " + Advice.MARKS);
        }
        LayoutChooser.read(rows, ReadSettings.DEFAULTS, Quantity.MARK, entries);
    }
}
