package org.corrfill.formats.workbook;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.ss.util.CellReference;
import org.corrfill.formats.cells.Digits;
import org.corrfill.formats.cells.OutputTable;

/** Writes a table as a worksheet of ECMA-376, one part of the table at a time. */
final class SheetWriter implements OutputTable.CellSink {
    /** These are places in the cellXfs of styles.xml, where a number's bold style follows its plain one. */
    private static final int GENERAL = 0;

    private static final int DECIMALS = 1;
    private static final int SCIENTIFIC = 3;
    private static final int UPRIGHT = 5;

    /** In characters. */
    private static final int WIDEST = 40;

    private final OutputTable table;
    private final String[] letters;
    private final int labelWidth;
    private final int numberWidth;
    private final boolean upright;
    private final List<String> strings;
    private final StringBuilder xml = new StringBuilder();
    private int row = 1;
    private int column;
    private double largest;

    SheetWriter(OutputTable table) {
        this.table = table;
        letters = IntStream.range(0, table.columns())
                .mapToObj(CellReference::convertNumToColString)
                .toArray(String[]::new);
        strings = new ArrayList<>(table.variables());
        int longest = strings.stream().mapToInt(String::length).max().orElse(0);
        labelWidth = Math.min(WIDEST, Math.max(8, longest + 3));
        numberWidth = table.labelColumns() == 1 && table.holdsCorrelations() ? 9 : 12;
        upright = labelWidth > numberWidth;
    }

    /** The texts that cells refer to by number: the labels, and then the words that were written. */
    List<String> strings() {
        return strings;
    }

    void write(Writer out) throws IOException {
        int labels = table.labelColumns();
        xml.append("<worksheet xmlns=\"" + WorkbookWriter.NAMESPACE + "\">")
                .append("<dimension ref=\"A1:" + letters[letters.length - 1] + table.rows() + "\"/>")
                .append("<sheetViews><sheetView workbookViewId=\"0\"><pane xSplit=\"" + labels + "\" ySplit=\"1\"")
                .append(" topLeftCell=\"" + CellReference.convertNumToColString(labels) + "2\" activePane=\"bottom")
                .append(labels == 0 ? "Left" : "Right")
                .append("\" state=\"frozen\"/></sheetView></sheetViews><cols>");
        widen(0, labels, labelWidth);
        widen(labels, letters.length, numberWidth);
        xml.append("</cols><sheetData>");
        table.header(this);
        for (int part = 0; part < table.parts(); part++) {
            table.body(part, this);
            out.append(xml);
            xml.setLength(0);
        }
        out.append(xml).append("</sheetData>" + colourScale() + "</worksheet>");
    }

    @Override
    public void word(String word) {
        if (word.isEmpty()) {
            skip();
            return;
        }
        // Only a few titles and sources follow the labels.
        int first = table.variables().size();
        if (!strings.subList(first, strings.size()).contains(word)) {
            strings.add(word);
        }
        text(strings.lastIndexOf(word), GENERAL);
    }

    @Override
    public void label(int variable) {
        text(variable, row == 1 && upright ? UPRIGHT : GENERAL);
    }

    @Override
    public void number(double value) {
        number(value, false);
    }

    @Override
    public void number(double value, boolean given) {
        int style = GENERAL;
        if (column < table.labelColumns() + table.entryColumns()) {
            style = (table.holdsCorrelations() ? DECIMALS : SCIENTIFIC) + (given ? 1 : 0);
            largest = Math.max(largest, Math.abs(value));
        }
        open(style).append("><v>").append(Digits.of(value)).append("</v></c>");
    }

    @Override
    public void endRow() {
        xml.append("</row>");
        row++;
        column = 0;
    }

    private void text(int string, int style) {
        open(style).append(" t=\"s\"><v>").append(string).append("</v></c>");
    }

    /** Starts the next cell's tag. */
    private StringBuilder open(int style) {
        String letter = letters[column];
        skip();
        xml.append("<c r=\"").append(letter).append(row).append('"');
        return style == GENERAL ? xml : xml.append(" s=\"").append(style).append('"');
    }

    private void skip() {
        if (column++ == 0) {
            xml.append("<row r=\"").append(row).append("\">");
        }
    }

    private void widen(int from, int to, int width) {
        if (from < to) {
            xml.append(
                    "<col min=\"" + (from + 1) + "\" max=\"" + to + "\" width=\"" + width + "\" customWidth=\"1\"/>");
        }
    }

    /** The report's orange and blue, light enough for black digits, with white at 0. */
    private String colourScale() {
        if (largest == 0) {
            return "";
        }
        String end = Digits.of(table.holdsCorrelations() ? 1 : largest);
        int first = table.labelColumns();
        return "<conditionalFormatting sqref=\"" + letters[first] + "2:" + letters[first + table.entryColumns() - 1]
                + table.rows() + "\"><cfRule type=\"colorScale\" priority=\"1\"><colorScale>"
                + "<cfvo type=\"num\" val=\"-" + end + "\"/><cfvo type=\"num\" val=\"0\"/>"
                + "<cfvo type=\"num\" val=\"" + end + "\"/>"
                + "<color rgb=\"FFE89C4A\"/><color rgb=\"FFFFFFFF\"/><color rgb=\"FF6EA7D0\"/>"
                + "</colorScale></cfRule></conditionalFormatting>";
    }
}
