package org.corrfill.formats.cells;

import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;

/** The most that a file may hold. */
public final class Limits {
    public static final int COLUMNS = 16_384;
    public static final int VARIABLES = 1_000_000;
    public static final int CELL = 10_000;
    public static final int ROW = 8 << 20;
    public static final long WORKBOOK = 1L << 30;

    /** The bytes of an XML file. */
    public static final int XML = 256 << 20;
    /** The characters of one tag or comment, and those of all names, attributes and text but the correlations'. */
    public static final int XML_TEXT = 8 << 20;
    /** The elements, attributes and processing instructions other than the correlations'. */
    public static final int XML_NODES = 250_000;
    /** The attributes of one element. */
    public static final int XML_ATTRIBUTES = 10_000;
    /** The characters in the name of an element, attribute, entity or processing instruction. */
    public static final int XML_NAME = 1000;
    /** The Correlation elements of an ORE file, together with the zeros that it leaves out. */
    public static final int ORE_PAIRS = 3_000_000;

    public static final int ORE_FACTORS = 100_000;
    public static final int ORE_NAME = 500;

    /** The series of a history, its dates, and their product. */
    public static final int SERIES = 10_000;

    public static final int DATES = 1_000_000;
    public static final int SERIES_CELLS = 50_000_000;

    private Limits() {}

    public static void requireCell(long line, int column, int length) {
        if (length > CELL) {
            throw passed(line, "cell " + (column + 1) + " is longer than", CELL + " characters");
        }
        if (column >= COLUMNS) {
            throw passed(line, "the row has more than", COLUMNS + " cells");
        }
    }

    public static InvalidTableException passed(long line, String subject, String limit) {
        return new InvalidTableException(
                Code.TOO_LARGE,
                line,
                subject + " the limit of " + limit + ". Check that this is the right file, or make it smaller.");
    }
}
