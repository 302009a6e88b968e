package org.corrfill.formats.workbook;

import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellStyle;
import org.apache.poi.ss.usermodel.ColorScaleFormatting;
import org.apache.poi.ss.usermodel.ConditionalFormattingRule;
import org.apache.poi.ss.usermodel.ConditionalFormattingThreshold.RangeType;
import org.apache.poi.ss.usermodel.ExtendedColor;
import org.apache.poi.ss.usermodel.Font;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.SheetConditionalFormatting;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellUtil;
import org.corrfill.formats.cells.OutputTable;

/** Formats a sheet for a table, and then fills it. */
final class SheetWriter implements OutputTable.CellSink {
    /** The report's orange and blue, light enough for black digits, with white at 0. */
    private static final List<String> COLOURS = List.of("FFE89C4A", "FFFFFFFF", "FF6EA7D0");

    /** What POI would turn into question marks, and an underscore that could be taken for the start of an escape. */
    private static final Pattern UNSAFE =
            Pattern.compile("[\\x00-\\x08\\x0B\\x0C\\x0E-\\x1F\\x{FFFE}\\x{FFFF}\\p{Cs}]|_(?=x\\p{XDigit}{4})");

    /** In characters. */
    private static final int WIDEST = 40;

    private final OutputTable table;
    private final Sheet sheet;
    private final List<String> labels;
    private final CellStyle general;
    private final CellStyle heading;
    private final CellStyle entry;
    private final CellStyle givenEntry;
    private int row;
    private int column;

    SheetWriter(OutputTable table, Sheet sheet) {
        this.table = table;
        this.sheet = sheet;
        labels = table.variables().stream().map(SheetWriter::escaped).toList();
        Workbook book = sheet.getWorkbook();
        general = book.getCellStyleAt(0);
        heading = book.createCellStyle();
        entry = book.createCellStyle();
        entry.setDataFormat(book.createDataFormat().getFormat(table.holdsCorrelations() ? "0.0000" : "0.000E+00"));
        Font bold = book.createFont();
        bold.setBold(true);
        givenEntry = book.createCellStyle();
        givenEntry.setDataFormat(entry.getDataFormat());
        givenEntry.setFont(bold);

        int longest = labels.stream().mapToInt(String::length).max().orElse(0);
        int labelWidth = Math.min(WIDEST, Math.max(8, longest + 3));
        sheet.setDefaultColumnWidth(table.labelColumns() == 1 && table.holdsCorrelations() ? 9 : 12);
        for (int at = 0; at < table.labelColumns(); at++) {
            sheet.setColumnWidth(at, 256 * labelWidth);
        }
        if (labelWidth > sheet.getDefaultColumnWidth()) {
            heading.setRotation((short) 90);
            heading.setAlignment(HorizontalAlignment.CENTER);
        }
        sheet.createFreezePane(table.labelColumns(), 1);
        if (table.entryColumns() > 0 && table.rows() > 1) {
            colour(table.holdsCorrelations() ? 1 : largest());
        }
    }

    void fill() {
        table.header(this);
        body(this);
    }

    @Override
    public void word(String word) {
        if (word.isEmpty()) {
            column++;
        } else {
            next(general).setCellValue(word);
        }
    }

    @Override
    public void label(int variable) {
        next(row == 0 ? heading : general).setCellValue(labels.get(variable));
    }

    @Override
    public void number(double value) {
        number(value, false);
    }

    @Override
    public void number(double value, boolean given) {
        boolean isEntry = column < table.labelColumns() + table.entryColumns();
        next(!isEntry ? general : given ? givenEntry : entry).setCellValue(value);
    }

    @Override
    public void endRow() {
        row++;
        column = 0;
    }

    private Cell next(CellStyle style) {
        Cell cell = CellUtil.getRow(row, sheet).createCell(column++);
        cell.setCellStyle(style);
        return cell;
    }

    private void body(OutputTable.CellSink cells) {
        for (int part = 0; part < table.parts(); part++) {
            table.body(part, cells);
        }
    }

    private void colour(double end) {
        SheetConditionalFormatting rules = sheet.getSheetConditionalFormatting();
        ConditionalFormattingRule rule = rules.createConditionalFormattingColorScaleRule();
        ColorScaleFormatting scale = rule.getColorScaleFormatting();
        for (int stop = 0; stop < COLOURS.size(); stop++) {
            scale.getThresholds()[stop].setRangeType(RangeType.NUMBER);
            scale.getThresholds()[stop].setValue((stop - 1) * end);
            ((ExtendedColor) scale.getColors()[stop]).setARGBHex(COLOURS.get(stop));
        }
        int first = table.labelColumns();
        CellRangeAddress entries =
                new CellRangeAddress(1, (int) table.rows() - 1, first, first + table.entryColumns() - 1);
        rules.addConditionalFormatting(new CellRangeAddress[] {entries}, rule);
    }

    /** The size of the largest entry, which is the first number in a row of pairs. */
    private double largest() {
        var sizes = new OutputTable.CellSink() {
            double largest;
            int numbers;

            @Override
            public void number(double value) {
                largest = Math.max(largest, numbers++ < table.entryColumns() ? Math.abs(value) : 0);
            }

            @Override
            public void endRow() {
                numbers = 0;
            }

            @Override
            public void word(String word) {}

            @Override
            public void label(int variable) {}
        };
        body(sizes);
        return sizes.largest;
    }

    /** As the type ST_Xstring of ECMA-376 has it. */
    static String escaped(String label) {
        HexFormat hex = HexFormat.of().withUpperCase();
        return UNSAFE.matcher(label)
                .replaceAll(match -> "_x" + hex.toHexDigits(match.group().charAt(0)) + "_");
    }
}
