package org.corrfill.formats.cells;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import org.corrfill.formats.ReadOptions;
import org.jspecify.annotations.Nullable;

/** The choices that a {@code ReadOptions} holds and does not show. Null leaves one to the file's content. */
public record ReadSettings(
        @Nullable String sheet,
        @Nullable CellRange range,
        ReadOptions.Layout layout,
        @Nullable String column,
        ReadOptions.Decimal decimal,
        @Nullable Charset encoding,
        List<String> unknowns,
        Set<String> kept,
        Set<String> skipped,
        boolean symmetrise,
        boolean ignoreDiagonal) {
    /** Everything is left to the file's content. */
    public static final ReadSettings DEFAULTS = new ReadSettings(
            null,
            null,
            ReadOptions.Layout.AUTO,
            null,
            ReadOptions.Decimal.AUTO,
            null,
            List.of(),
            Set.of(),
            Set.of(),
            false,
            false);

    /** Whether the user has said that the row or column with this label is a variable. */
    public boolean keeps(String label) {
        return names(kept, label);
    }

    /** Whether the user has said that it is none. */
    public boolean skips(String label) {
        return names(skipped, label);
    }

    private static boolean names(Set<String> names, String label) {
        return !label.isEmpty()
                && names.stream().anyMatch(name -> Cell.composed(name).equals(Cell.composed(Tag.off(label))));
    }

    public Unknowns furtherUnknowns() {
        return new Unknowns(unknowns, decimal);
    }
}
