package org.corrfill.formats.cells;

/** The most that a file may hold. */
public final class Limits {
    public static final int COLUMNS = 16_384;
    public static final int VARIABLES = 1_000_000;
    public static final int CELL = 10_000;
    public static final int ROW = 8 << 20;
    public static final int XML = 32 << 20;
    public static final long WORKBOOK = 1L << 30;

    private Limits() {}

    public static void requireCell(long line, int column, int length) {
        if (length > CELL) {
            throw passed(line, "cell " + (column + 1) + " is longer than", CELL + " characters");
        }
        if (column >= COLUMNS) {
            throw passed(line, "the row has more than", COLUMNS + " cells");
        }
    }

    public static Refusal passed(long line, String subject, String limit) {
        return new Refusal(
                line, subject + " the limit of " + limit + ". Check that this is the right file, or make it smaller.");
    }
}
