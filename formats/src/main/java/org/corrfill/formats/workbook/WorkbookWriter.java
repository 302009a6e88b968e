package org.corrfill.formats.workbook;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.Date;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.poi.ooxml.POIXMLProperties;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.streaming.DeferredSXSSFSheet;
import org.apache.poi.xssf.streaming.DeferredSXSSFWorkbook;
import org.corrfill.formats.cells.OutputTable;

/** Writes a workbook of one sheet, a row at a time and without temporary files. */
public final class WorkbookWriter {
    /** It tells the reader that labels are exact. Workbooks of release 0.1.0 say "corrfill", and theirs are trimmed. */
    static final String APPLICATION = "corrfill matrix writer";

    private static final int MAX_ROWS = 1_048_576;
    private static final int MAX_COLUMNS = 16_384;
    private static final int MAX_TEXT = 32_767;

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
        table.variables().forEach(WorkbookWriter::requireShort);
        QuietLogs.start();
        try (StreamedBook book = new StreamedBook()) {
            POIXMLProperties properties = book.getXSSFWorkbook().getProperties();
            properties.getExtendedProperties().setApplication(APPLICATION);
            properties.getCoreProperties().setCreator("corrfill");
            // A fixed time gives the same bytes on every run. POI gives the zip's entries none.
            properties.getCoreProperties().setCreated(Optional.of(Date.from(Instant.EPOCH)));
            DeferredSXSSFSheet sheet = book.createSheet("Matrix");
            // The size stands before the rows, which are made only while they are written.
            book.setShouldCalculateSheetDimensions(false);
            book.getXSSFSheet("Matrix")
                    .setDimensionOverride(new CellRangeAddress(0, (int) table.rows() - 1, 0, table.columns() - 1));
            SheetWriter cells = new SheetWriter(table, sheet);
            sheet.setRowGenerator(unused -> cells.fill());
            book.writeAvoidingTempFiles(new BufferedOutputStream(stream, 1 << 16) {
                @Override
                public void close() throws IOException {
                    flush();
                }
            });
        }
    }

    private static void requireShort(String label) {
        int length = SheetWriter.escaped(label).length();
        if (length > MAX_TEXT) {
            throw new IllegalArgumentException("The label that starts with " + label.substring(0, 20) + " needs "
                    + length + " characters, but Excel allows " + MAX_TEXT + ". Shorten it, or write CSV.");
        }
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

    private static final class StreamedBook extends DeferredSXSSFWorkbook {
        StreamedBook() {
            super(1);
        }

        /**
         * Each new sheet measures this font through AWT, which fails on a server without fonts or with a stale DISPLAY.
         * This is the one error on which POI does without.
         */
        @Override
        public Font getFontAt(int index) {
            throw new UnsatisfiedLinkError("X11FontManager is not needed, since no column is sized by its text.");
        }

        @Override
        protected ZipArchiveOutputStream createArchiveOutputStream(OutputStream out) {
            ZipArchiveOutputStream zip = super.createArchiveOutputStream(out);
            // Digits hardly compress, however long one tries.
            zip.setLevel(1);
            return zip;
        }
    }
}
