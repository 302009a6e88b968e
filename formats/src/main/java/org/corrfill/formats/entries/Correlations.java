package org.corrfill.formats.entries;

import java.util.Arrays;

/** Takes a table as correlations or covariances. {@link FileEntries} has the checks that depend on which it is. */
public final class Correlations {
    private Correlations() {}

    /** Finishes the table, notes what is odd about its diagonal and its pegs, and joins a variable's spellings. */
    public static FileEntries of(EntryCollector table) {
        FileEntries entries = table.finish();
        Notes notes = table.notes();
        notes.skip("Diagonal entries that are taken as 1, as asked", table.ignored());
        double[] variances = entries.diagonal();
        if (Arrays.stream(variances).noneMatch(value -> Math.abs(value - 1) > EntryCollector.ROUNDING)) {
            notes.add(
                    "Diagonal entries that differ from 1 by rounding only",
                    Arrays.stream(variances)
                            .filter(value -> value < 1 || value > 1)
                            .count());
            Arrays.fill(variances, 1);
        }
        NoisyPegs.note(entries.graph(), table.pairs().column(0), variances).ifPresent(notes::add);
        FileEntries noted = entries.withNotes(notes.sentences());
        return noted.hasTwins() ? Merger.fold(noted) : noted;
    }
}
