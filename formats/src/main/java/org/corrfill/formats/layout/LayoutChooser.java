package org.corrfill.formats.layout;

import java.util.ArrayList;
import java.util.List;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.layout.pairs.PairLayout;
import org.corrfill.formats.layout.pairs.PairStart;
import org.corrfill.formats.layout.rows.Advice;
import org.corrfill.formats.layout.rows.Head;
import org.corrfill.formats.layout.rows.Lookahead;
import org.corrfill.formats.layout.rows.Quantity;
import org.jspecify.annotations.Nullable;

/** Tells from a file's first rows whether it holds a list or a grid, and where that starts. */
public final class LayoutChooser {
    private LayoutChooser() {}

    /** Reads the rows in whichever layout they have, and adds their entries. */
    public static void read(RowSource source, ReadSettings settings, Quantity quantity, EntryCollector entries) {
        Lookahead rows = new Lookahead(source);
        if (rows.ahead().isEmpty()) {
            throw new InvalidTableException(
                    Code.EMPTY,
                    (settings.range() == null ? "The file" : "The range") + " is empty. " + Advice.EXPECTED);
        }
        Head head = Head.of(rows, settings, quantity);
        Heading heading = Heading.find(head);
        if (heading != null && heading.hasTitles()) {
            PairLayout list = new PairLayout(head, true, heading.row() + 1);
            explaining(head, list, () -> list.read(rows, entries));
            return;
        }
        if (heading != null && heading.hasNames()) {
            GridStart grid = new GridStart(heading.row(), heading.row() + 1, true);
            explaining(head, null, () -> grid.read(head, rows, entries));
            head.requireNewValues(heading.row() + 1, entries.variables()::has);
            return;
        }
        PairLayout list = PairStart.find(head);
        Frame frame = heading == null && (list == null || !list.outranksFrame()) ? Frame.find(head) : null;
        if (frame != null) {
            explaining(head, null, () -> frame.read(rows, entries));
        } else if (list != null && (head.isListAsked() || (heading == null && !list.couldBeSquare()))) {
            explaining(head, list, () -> list.read(rows, entries));
        } else {
            explaining(head, list, () -> readUnheaded(head, list, heading != null, rows, entries));
        }
    }

    /** Runs a reader, whose refusal gives way to a better cause if the file is a printout or a history. */
    private static void explaining(Head head, @Nullable PairLayout list, Runnable reader) {
        try {
            reader.run();
        } catch (InvalidTableException e) {
            throw list != null && list.isNoHistory() ? e : Printouts.explain(head.rows(), e);
        }
    }

    /** No header vouches for the rows. The first may hold numbers that could be labels. */
    private static void readUnheaded(
            Head head, @Nullable PairLayout list, boolean couldBeLabels, Lookahead rows, EntryCollector entries) {
        if (head.body().isEmpty()) {
            throw new InvalidTableException(
                            Code.EMPTY, "No numbers were found up to line " + head.line() + ". " + Advice.EXPECTED)
                    .with(Remedy.use(Option.RANGE).when("If the table lies further down"));
        }
        GridStart grid = GridStart.find(head);
        List<Remedy> choices = new ArrayList<>();
        if (couldBeLabels || grid.header() >= 0 || head.body().size() == 4) {
            choices.add(Remedy.use(Option.LAYOUT, "SQUARE").when("If it is a square whose first row has labels"));
        }
        if (grid.header() < 0) {
            choices.add(Remedy.use(Option.LAYOUT, "UNLABELLED").when("If it is a square of numbers alone"));
        }
        if (list != null && !list.isUnclear()) {
            choices.add(Remedy.use(Option.LAYOUT, "PAIRS").when("If it is a list of pairs"));
        } else if (!couldBeLabels || choices.size() == 1) {
            grid.read(head, rows, entries);
            return;
        }
        throw new InvalidTableException(Code.AMBIGUOUS, head.line(), "the table can be read in more than one way.")
                .with(choices.toArray(Remedy[]::new));
    }
}
