package org.corrfill.formats;

import java.util.Objects;
import org.corrfill.formats.cells.CellRange;
import org.corrfill.formats.cells.ReadSettings;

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
        return new ReadOptions(new ReadSettings(
                Objects.requireNonNull(name),
                settings.range(),
                settings.layout(),
                settings.column(),
                settings.decimal()));
    }

    /**
     * {@return these options with only some cells of a sheet or a CSV file to be read}
     *
     * @param cells two corners, such as {@code D6:K13}, which take in the labels
     * @throws IllegalArgumentException if that is no range
     */
    public ReadOptions withRange(String cells) {
        return new ReadOptions(new ReadSettings(
                settings.sheet(), CellRange.parse(cells), settings.layout(), settings.column(), settings.decimal()));
    }

    /**
     * {@return these options with the layout settled}
     *
     * @param kind how the table is laid out
     */
    public ReadOptions withLayout(Layout kind) {
        return new ReadOptions(new ReadSettings(
                settings.sheet(),
                settings.range(),
                Objects.requireNonNull(kind),
                settings.column(),
                settings.decimal()));
    }

    /**
     * {@return these options with the values of a pair list taken from one column}
     *
     * @param title the column's title, or its number from 1
     */
    public ReadOptions withColumn(String title) {
        return new ReadOptions(new ReadSettings(
                settings.sheet(),
                settings.range(),
                settings.layout(),
                Objects.requireNonNull(title),
                settings.decimal()));
    }

    /**
     * {@return these options with the decimal mark settled} The other mark may then separate thousands.
     *
     * @param mark the decimal mark
     */
    public ReadOptions withDecimal(Decimal mark) {
        return new ReadOptions(new ReadSettings(
                settings.sheet(),
                settings.range(),
                settings.layout(),
                settings.column(),
                Objects.requireNonNull(mark)));
    }

    ReadSettings settings() {
        return settings;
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
