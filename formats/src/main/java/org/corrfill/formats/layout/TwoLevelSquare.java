package org.corrfill.formats.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.entries.EntryCollector;

/** A square with two rows of header and two columns of labels, as pandas writes a MultiIndex. */
final class TwoLevelSquare implements TableLayout {
    @Override
    public Finding examine(Evidence evidence) {
        Frame frame = evidence.frame();
        if (frame == null || frame.kind() != Frame.Kind.TWO_LEVELS) {
            return Finding.no("a square with names in two parts", "no two rows of header match two columns of labels");
        }
        return evidence.square(
                "a square with names in two parts", (rows, entries) -> read(evidence.head(), frame, rows, entries));
    }

    private static void read(Head head, Frame frame, Lookahead rows, EntryCollector entries) {
        int labels = frame.labels();
        Row top = head.row(frame.header() - 1);
        Row header = head.row(frame.header());
        List<String> inner = header.cells().subList(labels + 1, RowChecks.gap(header, labels + 1));
        List<String> outer = new ArrayList<>();
        for (int j = 0; j < inner.size(); j++) {
            String part = top.cell(labels + 1 + j);
            outer.add(part.isEmpty() ? outer.get(j - 1) : part);
        }
        Naming naming = isDistinct(inner) ? Naming.INNER : isDistinct(outer) ? Naming.OUTER : Naming.BOTH;
        List<String> names = new ArrayList<>(Collections.nCopies(labels + 1, ""));
        IntStream.range(0, inner.size()).forEach(j -> names.add(naming.of(outer.get(j), inner.get(j))));
        IntStream.range(0, inner.size())
                .forEach(j -> entries.nameInFull(names.get(labels + 1 + j), outer.get(j) + " " + inner.get(j)));
        rows.skipTitles(frame.header() - 1, frame.start(), entries);
        entries.note("The header has two rows. The variables are named by " + naming.words + ".");
        String[] group = {""};
        RowSource named = () -> {
            Row row = rows.next();
            if (row == null || row.cell(labels).isEmpty()) {
                return row;
            }
            group[0] = row.cell(labels - 1).isEmpty() ? group[0] : row.cell(labels - 1);
            return RowChecks.with(RowChecks.with(row, labels - 1, ""), labels, naming.of(group[0], row.cell(labels)));
        };
        Row joined = new Row(header.line(), names, header.separator());
        SquareReader.read(joined, new Lookahead(named), true, head.settings(), entries);
    }

    private static boolean isDistinct(List<String> names) {
        return Set.copyOf(names).size() == names.size();
    }

    private enum Naming {
        INNER("the second"),
        OUTER("the first"),
        BOTH("both, with a space between");

        private final String words;

        Naming(String words) {
            this.words = words;
        }

        String of(String outer, String inner) {
            return this == INNER ? inner : this == OUTER ? outer : outer + " " + inner;
        }
    }
}
