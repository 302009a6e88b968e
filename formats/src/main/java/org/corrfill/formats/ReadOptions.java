package org.corrfill.formats;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.corrfill.formats.cells.CellRange;
import org.corrfill.formats.cells.ReadSettings;
import org.jspecify.annotations.Nullable;

/**
 * What to read where a file leaves a choice. Most files need none of these, and an error names the one that would help.
 *
 * <pre>{@code
 * CorrelationTable.read(Path.of("risk.xlsx"), ReadOptions.defaults().withSheet("Life").withRange("D6:K13"));
 * }</pre>
 *
 * <p>Immutable and thread-safe.
 */
public final class ReadOptions {
    private static final ReadOptions DEFAULTS = new ReadOptions(ReadSettings.DEFAULTS);

    private final ReadSettings settings;

    private ReadOptions(ReadSettings settings) {
        this.settings = settings;
    }

    /** {@return the options that leave everything to the file's content} */
    public static ReadOptions defaults() {
        return DEFAULTS;
    }

    /**
     * {@return these options with one sheet of a workbook chosen}
     *
     * @param name the sheet's name, or its number from 1
     */
    public ReadOptions withSheet(String name) {
        return with(draft -> draft.sheet = Objects.requireNonNull(name));
    }

    /**
     * {@return these options with only some cells of a sheet or a CSV file to be read}
     *
     * @param cells two corners, such as {@code D6:K13}, which take in the labels
     * @throws IllegalArgumentException if that is no range
     */
    public ReadOptions withRange(String cells) {
        return with(draft -> draft.range = CellRange.parse(cells));
    }

    /**
     * {@return these options with the layout settled}
     *
     * @param kind how the table is laid out
     */
    public ReadOptions withLayout(Layout kind) {
        return with(draft -> draft.layout = Objects.requireNonNull(kind));
    }

    /**
     * {@return these options with the values of a pair list taken from one column}
     *
     * @param title the column's title, or its number from 1
     */
    public ReadOptions withColumn(String title) {
        return with(draft -> draft.column = Objects.requireNonNull(title));
    }

    /**
     * {@return these options with the decimal mark settled} The other mark may then separate thousands.
     *
     * @param mark the decimal mark
     */
    public ReadOptions withDecimal(Decimal mark) {
        return with(draft -> draft.decimal = Objects.requireNonNull(mark));
    }

    /**
     * {@return these options with the encoding of a text file settled} Workbooks and XML state their own, and are
     * refused.
     *
     * @param charset the encoding
     */
    public ReadOptions withEncoding(Charset charset) {
        return with(draft -> draft.encoding = Objects.requireNonNull(charset));
    }

    /**
     * {@return these options with one more spelling of an unknown} It applies to values, never to labels. In an ORE
     * file it must be a number, and the zeros that ORE needs stay known.
     *
     * @param text a word, which matches in any case, or a number, so that {@code 0} also matches {@code 0.00}
     */
    public ReadOptions withUnknown(String text) {
        return with(draft -> draft.unknowns.add(text.strip()));
    }

    /**
     * {@return these options with a row or a column of a square or a block read as a variable} That settles a doubt
     * about one that lacks its mirror image.
     *
     * @param name its label, exactly as written
     */
    public ReadOptions withKept(String name) {
        return with(draft -> draft.kept.add(name.strip()));
    }

    /**
     * {@return these options with a row and a column of a square or a block left out} This outweighs {@link #withKept}.
     *
     * @param name their label, exactly as written
     */
    public ReadOptions withSkipped(String name) {
        return with(draft -> draft.skipped.add(name.strip()));
    }

    /** {@return these options with the mean taken of mirrored cells that differ} An ORE file is then refused. */
    public ReadOptions withSymmetrising() {
        return with(draft -> draft.symmetrise = true);
    }

    /**
     * {@return these options with every number on the diagonal taken as 1} The table then gives no covariances, and an
     * ORE file is refused.
     */
    public ReadOptions withDiagonalIgnored() {
        return with(draft -> draft.ignoreDiagonal = true);
    }

    ReadSettings settings() {
        return settings;
    }

    private ReadOptions with(Consumer<Edit> change) {
        Edit draft = new Edit();
        change.accept(draft);
        return new ReadOptions(draft.finish());
    }

    /** A copy of the settings, to be changed. */
    private final class Edit {
        private final List<String> unknowns = new ArrayList<>(settings.unknowns());
        private final List<String> kept = new ArrayList<>(settings.kept());
        private final List<String> skipped = new ArrayList<>(settings.skipped());
        private @Nullable String sheet = settings.sheet();
        private @Nullable CellRange range = settings.range();
        private Layout layout = settings.layout();
        private @Nullable String column = settings.column();
        private Decimal decimal = settings.decimal();
        private @Nullable Charset encoding = settings.encoding();
        private boolean symmetrise = settings.symmetrise();
        private boolean ignoreDiagonal = settings.ignoreDiagonal();

        private ReadSettings finish() {
            return new ReadSettings(
                    sheet,
                    range,
                    layout,
                    column,
                    decimal,
                    encoding,
                    List.copyOf(unknowns),
                    Set.copyOf(kept),
                    Set.copyOf(skipped),
                    symmetrise,
                    ignoreDiagonal);
        }
    }

    /** How a table is laid out. */
    public enum Layout {
        /** Told from the content. */
        AUTO,
        /** A square or a triangle under a row of labels. */
        SQUARE,
        /** A list of pairs, with or without a header. */
        PAIRS,
        /** A square or a triangle of numbers alone, with its diagonal. */
        UNLABELLED,
        /** A triangle of numbers alone, without its diagonal. */
        NO_DIAGONAL,
        /**
         * One set of variables down the side against another across the top. A table that is plainly a square or a list
         * of pairs is still read as that, so that one set of options serves all the files of a merge.
         */
        BLOCK
    }

    /** A decimal mark. */
    public enum Decimal {
        /** Told from the content. */
        AUTO,
        /** As in 0.25. */
        POINT,
        /** As in 0,25. */
        COMMA
    }
}
