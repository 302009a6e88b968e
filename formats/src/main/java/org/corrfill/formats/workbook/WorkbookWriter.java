package org.corrfill.formats.workbook;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Pattern;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.cells.OutputTable;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** Writes a workbook of one sheet, whose labels are text cells and stay in view. */
public final class WorkbookWriter {
    /** It tells the reader that labels are exact. Workbooks of release 0.1.0 say "corrfill", and theirs are trimmed. */
    static final String APPLICATION = "corrfill matrix writer";

    private static final int MAX_ROWS = 1_048_576;
    private static final int MAX_COLUMNS = 16_384;
    private static final int MAX_TEXT = 32_767;

    /** What XML cannot hold, and an underscore that could be taken for the start of an escape. */
    private static final Pattern UNSAFE =
            Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\x{FFFE}\\x{FFFF}\\p{Cs}]|_(?=x\\p{XDigit}{4})");

    private WorkbookWriter() {}

    /** Refuses a table that no sheet can hold. */
    public static void requireRoom(long rows, long columns) {
        if (columns > MAX_COLUMNS) {
            throw tooLarge(columns, "columns", MAX_COLUMNS, "Write CSV instead.");
        }
        if (rows > MAX_ROWS) {
            throw tooLarge(rows, "rows", MAX_ROWS, "Write a square, or CSV.");
        }
    }

    /** Writes the workbook, then flushes the stream and leaves it open. */
    public static void write(OutputTable table, OutputStream stream) throws IOException {
        requireRoom(table.rows(), table.columns());
        String[] labels =
                table.variables().stream().map(WorkbookWriter::escaped).toArray(String[]::new);
        OutputStream out = new BufferedOutputStream(stream, 1 << 16);
        Workbook workbook = new Workbook(out, APPLICATION, null);
        // Digits hardly compress, however long one tries.
        workbook.setCompressionLevel(1);
        Worksheet sheet = workbook.newWorksheet("Matrix");
        sheet.freezePane(table.labelColumns(), 1);
        SheetCursor cells = new SheetCursor(sheet, labels);
        table.header(cells);
        for (int i = 0; i < table.parts(); i++) {
            table.body(i, cells);
            sheet.flush();
        }
        workbook.finish();
        out.flush();
    }

    /** As the type ST_Xstring of ECMA-376 has it. */
    private static String escaped(String label) {
        if (label.length() > MAX_TEXT) {
            throw new IllegalArgumentException("The label that starts with " + label.substring(0, 20) + " has "
                    + label.length() + " characters, but Excel allows " + MAX_TEXT + ". Shorten it, or write CSV.");
        }
        return UNSAFE.matcher(label)
                .replaceAll(match -> String.format(
                        Locale.ROOT, "_x%04X_", (int) match.group().charAt(0)));
    }

    private static IllegalArgumentException tooLarge(long needed, String what, int limit, String advice) {
        return new IllegalArgumentException(String.format(
                Locale.ROOT,
                "The table needs %,d %s, but an Excel sheet has only %,d. %s",
                needed,
                what,
                limit,
                advice));
    }

    /** Puts each cell in the next place of a sheet. */
    private static final class SheetCursor implements OutputTable.CellSink {
        private final Worksheet sheet;
        private final String[] labels;
        private int row;
        private int column;

        SheetCursor(Worksheet sheet, String[] labels) {
            this.sheet = sheet;
            this.labels = labels;
        }

        @Override
        public void word(String word) {
            if (!word.isEmpty()) {
                sheet.value(row, column, word);
            }
            column++;
        }

        @Override
        public void label(int variable) {
            word(labels[variable]);
        }

        @Override
        public void number(double value) {
            // A BigDecimal keeps the digits from depending on the JDK, but has no negative zero.
            Number number = value == 0 ? Double.valueOf(value) : new BigDecimal(Digits.of(value));
            sheet.value(row, column++, number);
        }

        @Override
        public void endRow() {
            row++;
            column = 0;
        }
    }
}
