package org.corrfill.formats.layout;

import java.util.ArrayList;
import java.util.List;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.KnownEntries;
import org.corrfill.formats.layout.pairs.PairColumns;
import org.corrfill.formats.layout.pairs.PairList;
import org.corrfill.formats.layout.pairs.PairStart;
import org.corrfill.formats.layout.rows.Advice;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.Lookahead;

/** Tells from a file's first rows whether it holds a list or a grid, and where that starts. */
public final class LayoutChooser {
    private LayoutChooser() {}

    /** Reads the rows in whichever layout they have, and finishes the entries. */
    public static KnownEntries read(RowSource rows, ReadSettings settings, EntryCollector entries) {
        Lookahead ahead = new Lookahead(rows);
        List<Row> first = ahead.ahead();
        try {
            return readAhead(ahead, settings, entries);
        } catch (Refusal e) {
            throw Printouts.explain(first, e);
        }
    }

    static KnownEntries readAhead(Lookahead rows, ReadSettings settings, EntryCollector entries) {
        if (rows.ahead().isEmpty()) {
            throw new Refusal((settings.range() == null ? "The file" : "The range") + " is empty. " + Advice.EXPECTED);
        }
        Head head = new Head(rows, settings, entries);
        Heading heading = Heading.find(head);
        Frame frame = heading == null ? Frame.find(head) : null;
        if (frame != null) {
            frame.read(rows, entries);
        } else if (heading != null && heading.kind() == Heading.Kind.TITLES) {
            PairList.read(PairColumns.under(head, heading.row()), rows, entries);
        } else if (heading != null && heading.kind() == Heading.Kind.NAMES) {
            new GridStart(heading.row(), heading.row() + 1, true).read(head, rows, entries);
        } else {
            readUnheaded(head, heading != null, rows, entries);
        }
        return entries.finish();
    }

    /** No header vouches for the rows. The first may hold numbers that could be labels. */
    private static void readUnheaded(Head head, boolean couldBeLabels, Lookahead rows, EntryCollector entries) {
        if (head.body().isEmpty()) {
            throw new Refusal("No numbers were found up to line " + head.line() + ". " + Advice.EXPECTED
                    + " If the table lies further down, use --range.");
        }
        PairColumns list = PairStart.find(head);
        if (list != null && (head.isListAsked() || !(couldBeLabels || list.couldBeSquare()))) {
            PairList.read(list, rows, entries);
            return;
        }
        GridStart grid = GridStart.find(head);
        List<String> choices = new ArrayList<>();
        if (couldBeLabels || grid.header() >= 0 || head.body().size() == 4) {
            choices.add("a square whose first row has labels: use --input-layout square");
        }
        if (grid.header() < 0) {
            choices.add("a square of numbers alone: use --input-layout unlabelled");
        }
        if (list != null && !PairList.isUnclear(list)) {
            choices.add("a list of pairs: use --input-layout pairs");
        } else if (!couldBeLabels || choices.size() == 1) {
            grid.read(head, rows, entries);
            return;
        }
        throw new Refusal(
                head.line(),
                "the table can be read in more than one way. It could be\n  " + String.join(", or\n  ", choices) + ".");
    }
}
