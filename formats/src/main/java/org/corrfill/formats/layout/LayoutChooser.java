package org.corrfill.formats.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.Refusal;
import org.corrfill.formats.cells.Row;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.KnownEntries;

/** Asks every layout about a file's first rows, and reads the file in the one that they bear out. */
public final class LayoutChooser {
    static final String EXPECTED = "Give a square with the same names across the top and down the side,"
            + " or a list of pairs under the header a,b,correlation.";

    static final String HISTORY = "For a history of prices, use corrfill estimate, or give it to --history.";

    private static final List<TableLayout> LAYOUTS = List.of(
            new NamedSquare(),
            new FramedSquare(),
            new StackedSquare(),
            new TwoLevelSquare(),
            new PositionalSquare(),
            new CrossBlock(),
            new PairList(),
            new SquareBesideData(),
            new Observations());

    private LayoutChooser() {}

    /** Reads the rows in whichever layout they have, and finishes the entries. */
    public static KnownEntries read(RowSource rows, ReadSettings settings, EntryCollector entries) {
        Lookahead ahead = new Lookahead(rows);
        List<Row> first = ahead.ahead();
        try {
            return readAhead(ahead, settings, entries);
        } catch (Refusal e) {
            boolean said = String.valueOf(e.getMessage()).contains(HISTORY);
            throw said || !isDated(first) ? e : e.followedBy("Its rows have dates. " + HISTORY);
        }
    }

    /** Whether most rows have a date where a history does. */
    private static boolean isDated(List<Row> rows) {
        long dated = rows.stream()
                .filter(row -> Words.isDate(row.cell(row.start())) || Words.isDate(row.cell(row.start() + 1)))
                .count();
        return 2 * dated > rows.size();
    }

    static KnownEntries readAhead(Lookahead rows, ReadSettings settings, EntryCollector entries) {
        if (rows.ahead().isEmpty()) {
            throw new Refusal((settings.range() == null ? "The file" : "The range") + " is empty. " + EXPECTED);
        }
        Evidence evidence = Evidence.of(new Head(rows, settings, entries));
        List<Finding.Match> matches = new ArrayList<>();
        List<Finding.Mismatch> mismatches = new ArrayList<>();
        for (TableLayout layout : LAYOUTS) {
            Finding finding = layout.examine(evidence);
            if (finding instanceof Finding.Match match) {
                matches.add(match);
            } else if (finding instanceof Finding.Mismatch mismatch && !finding.equals(Finding.ABSENT)) {
                mismatches.add(mismatch);
            }
        }
        if (matches.size() != 1) {
            throw matches.isEmpty() ? none(evidence.head(), mismatches) : several(evidence.head(), matches);
        }
        matches.get(0).reading().read(rows, entries);
        return entries.finish();
    }

    private static Refusal several(Head head, List<Finding.Match> matches) {
        return new Refusal(
                head.line(),
                "the table can be read in more than one way. It could be"
                        + matches.stream().map(match -> "\n  " + match.choice()).collect(Collectors.joining(", or"))
                        + ".");
    }

    private static Refusal none(Head head, List<Finding.Mismatch> mismatches) {
        if (head.body().isEmpty()) {
            return new Refusal("No numbers were found up to line " + head.line() + ". " + EXPECTED
                    + " If the table lies further down, use --range.");
        }
        boolean close = mismatches.stream().anyMatch(Finding.Mismatch::close);
        return new Refusal(
                head.line(),
                "the table fits no layout."
                        + mismatches.stream()
                                .filter(mismatch -> mismatch.close() == close)
                                .map(mismatch -> (close ? " " : "\n  ") + mismatch.reason())
                                .distinct()
                                .collect(Collectors.joining())
                        + (close ? "" : "\n" + EXPECTED));
    }
}
