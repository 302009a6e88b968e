package org.corrfill.formats.workbook;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.corrfill.formats.cells.OutputTable;

/**
 * Writes a workbook of one sheet, whose labels are text cells and stay in view.
 *
 * <p>The XML is written here because the digits that POI writes depend on the JDK, and fastexcel has no colour scale.
 */
public final class WorkbookWriter {
    /** It tells the reader that labels are exact. Workbooks of release 0.1.0 say "corrfill", and theirs are trimmed. */
    static final String APPLICATION = "corrfill matrix writer";

    static final String NAMESPACE = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

    /** The parts that every workbook has alike, each with the resource that holds it. */
    private static final List<Map.Entry<String, String>> FIXED = List.of(
            Map.entry("[Content_Types].xml", "types.xml"),
            Map.entry("_rels/.rels", "package-links.xml"),
            Map.entry("xl/workbook.xml", "workbook.xml"),
            Map.entry("xl/_rels/workbook.xml.rels", "workbook-links.xml"),
            Map.entry("xl/styles.xml", "styles.xml"));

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
        table.variables().forEach(WorkbookWriter::requireShort);
        OutputStream out = new BufferedOutputStream(stream, 1 << 16);
        ZipOutputStream zip = new ZipOutputStream(out);
        // Digits hardly compress, however long one tries.
        zip.setLevel(1);
        Writer text = new OutputStreamWriter(zip, StandardCharsets.UTF_8);
        for (Map.Entry<String, String> part : FIXED) {
            start(part.getKey(), zip, text);
            try (InputStream in = Objects.requireNonNull(WorkbookWriter.class.getResourceAsStream(part.getValue()))) {
                text.write(new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceAll("\\R", ""));
            }
        }
        start("docProps/app.xml", zip, text);
        text.write("<Properties xmlns=\"http://schemas.openxmlformats.org/officeDocument/2006/extended-properties\">"
                + "<Application>" + APPLICATION + "</Application></Properties>");
        start("xl/worksheets/sheet1.xml", zip, text);
        SheetWriter sheet = new SheetWriter(table);
        sheet.write(text);
        start("xl/sharedStrings.xml", zip, text);
        text.write("<sst xmlns=\"" + NAMESPACE + "\">");
        for (String string : sheet.strings()) {
            text.write("<si><t xml:space=\"preserve\">" + escaped(string) + "</t></si>");
        }
        text.write("</sst>");
        text.flush();
        zip.finish();
        out.flush();
    }

    /** Ends any earlier part, and starts the next. */
    private static void start(String part, ZipOutputStream zip, Writer text) throws IOException {
        text.flush();
        ZipEntry entry = new ZipEntry(part);
        // A fixed time gives the same bytes on every run.
        entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
        zip.putNextEntry(entry);
        text.write("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"yes\"?>");
    }

    private static void requireShort(String label) {
        if (label.length() > MAX_TEXT) {
            throw new IllegalArgumentException("The label that starts with " + label.substring(0, 20) + " has "
                    + label.length() + " characters, but Excel allows " + MAX_TEXT + ". Shorten it, or write CSV.");
        }
    }

    /** As the type ST_Xstring of ECMA-376 has it, and then as XML. */
    private static String escaped(String label) {
        return UNSAFE.matcher(label)
                .replaceAll(match -> String.format(
                        Locale.ROOT, "_x%04X_", (int) match.group().charAt(0)))
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\r", "&#xd;");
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
}
