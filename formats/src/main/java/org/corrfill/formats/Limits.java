package org.corrfill.formats;

/** The most that a file may hold. */
final class Limits {
    static final int COLUMNS = 16_384;
    static final int VARIABLES = 1_000_000;
    static final int CELL = 10_000;
    static final int ROW = 8 << 20;
    static final int XML = 32 << 20;
    static final long WORKBOOK = 1L << 30;

    private Limits() {}

    static void requireCell(long line, int column, int length) {
        if (length > CELL) {
            throw passed(line, "cell " + (column + 1) + " is longer than", CELL + " characters");
        }
        if (column >= COLUMNS) {
            throw passed(line, "the row has more than", COLUMNS + " cells");
        }
    }

    static InvalidTableException passed(long line, String subject, String limit) {
        return new InvalidTableException(
                line, subject + " the limit of " + limit + ". Check that this is the right file, or make it smaller.");
    }
}
