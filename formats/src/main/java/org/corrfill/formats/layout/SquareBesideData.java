package org.corrfill.formats.layout;

import java.util.HashSet;
import java.util.Set;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;

/** A square to the right of other numbers, as Excel's Analysis ToolPak leaves it. Either could be the table meant. */
final class SquareBesideData implements TableLayout {
    @Override
    public Finding examine(Evidence evidence) {
        Frame frame = evidence.frame();
        if (frame == null || frame.kind() != Frame.Kind.DATA) {
            return Finding.ABSENT;
        }
        return new Finding.Match("a square beside other data", (rows, entries) -> {
            Row header = evidence.head().row(frame.header());
            int labels = frame.labels();
            int end = RowChecks.gap(header, labels + 1);
            Set<String> awaited = new HashSet<>(header.cells().subList(labels + 1, end));
            long last = header.line();
            rows.skip(frame.start());
            for (Row row = rows.next(); row != null && !awaited.isEmpty(); row = rows.next()) {
                last = awaited.remove(row.cell(labels)) ? row.line() : last;
            }
            String range = RowChecks.range(evidence.head().settings(), header.line(), labels, last, end - 1);
            throw new Refusal(
                    header.line(),
                    "a square lies beside other numbers. Choose it with --range"
                            + (awaited.isEmpty() && end == header.end() ? " " + range : "") + ".");
        });
    }
}
