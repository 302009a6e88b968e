package org.corrfill.formats.layout;

import org.corrfill.formats.cells.Refusal;

/** A row for each date or case and a column for each variable: the data from which correlations are estimated. */
final class Observations implements TableLayout {
    @Override
    public Finding examine(Evidence evidence) {
        NumberGrid grid = evidence.grid();
        if (grid == null || GridShape.of(evidence, grid) != GridShape.OBSERVATIONS) {
            return Finding.ABSENT;
        }
        Head head = evidence.head();
        boolean list = head.isOpen() && PairColumns.recur(head.body(), head.left(), head.left() + 1);
        return Finding.refused(
                "observations",
                new Refusal(
                        head.line(),
                        "the table looks like observations, not correlations: its rows are dates or cases, and do not"
                                + " mirror its columns. " + LayoutChooser.HISTORY
                                + (list ? " If each row is two names and a value, use --input-layout pairs." : "")));
    }
}
