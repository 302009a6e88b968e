package org.corrfill.formats.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.corrfill.formats.cells.CellRange;
import org.corrfill.formats.cells.Limits;
import org.jspecify.annotations.Nullable;

/** A sheet's cells as its XML stores them, one row at a time, and then its merged ranges. */
final class StoredRows implements Closeable {
    private static final int MERGES = 2_000_000;

    private final Xml xml;
    private final Book book;
    private final List<Stored> cells = new ArrayList<>();
    private long line;

    /** A cell that holds something. The type is that of ECMA-376, and the value is null if a formula has none. */
    record Stored(
            int column,
            String type,
            boolean date,
            boolean formula,
            @Nullable String value) {
        boolean isNumeric() {
            return type.isEmpty() || type.equals("n");
        }

        /** Whether the value could be one that a script stores for a formula that it cannot calculate. */
        boolean isPlaceholder() {
            return value == null || value.isEmpty() || value.equals("0") || value.equals("0.0");
        }
    }

    StoredRows(Xml xml, Book book) {
        this.xml = xml;
        this.book = book;
    }

    /** Moves to the next row, or returns false after the last. */
    boolean next() throws IOException {
        cells.clear();
        while (xml.next() && !xml.is("mergeCells")) {
            if (xml.is("row") && xml.depth() == 3) {
                String number = xml.attribute("r");
                line = number.isEmpty() ? line + 1 : Long.parseLong(number);
                readRow();
                return true;
            }
        }
        return false;
    }

    long line() {
        return line;
    }

    List<Stored> cells() {
        return cells;
    }

    /** The merged ranges, once the rows have ended. */
    List<CellRange> merges() throws IOException {
        List<CellRange> merges = new ArrayList<>();
        while (xml.next()) {
            if (xml.is("mergeCell") && xml.attribute("ref").contains(":")) {
                merges.add(CellRange.parse(xml.attribute("ref")));
            }
            if (merges.size() > MERGES) {
                throw Limits.passed(0, "A sheet has more than", MERGES + " merged ranges");
            }
        }
        return merges;
    }

    @Override
    public void close() throws IOException {
        xml.close();
    }

    private void readRow() throws IOException {
        int column = -1;
        int count = 0;
        long length = 0;
        for (int outer = xml.depth(); xml.nextWithin(outer); ) {
            if (xml.is("c")) {
                column = column(xml.attribute("r"), column + 1);
                if (column >= Limits.COLUMNS || ++count > Limits.COLUMNS) {
                    throw Limits.passed(0, "A sheet is wider than", Limits.COLUMNS + " columns");
                }
                length += readCell(column);
                if (length > Limits.ROW) {
                    throw Limits.passed(line, "the row is longer than", Limits.ROW + " characters");
                }
            }
        }
    }

    /** Returns the length of its value. */
    private int readCell(int column) throws IOException {
        String type = xml.attribute("t");
        boolean date = book.showsDate(xml.attribute("s"));
        boolean formula = false;
        String value = null;
        for (int outer = xml.depth(); xml.nextWithin(outer); ) {
            if (xml.is("v")) {
                value = xml.text();
                value = type.equals("s") && !value.isBlank() ? book.text(Integer.parseInt(value.strip())) : value;
            } else if (xml.is("is")) {
                value = xml.richText();
            } else {
                formula |= xml.is("f");
            }
        }
        int length = value == null ? 0 : value.length();
        if (formula || length > 0) {
            cells.add(new Stored(column, type, date, formula, value));
        }
        return length;
    }

    private static int column(String address, int otherwise) {
        int number = 0;
        for (int at = 0; at < address.length() && address.charAt(at) >= 'A' && number <= Limits.COLUMNS; at++) {
            number = 26 * number + (address.charAt(at) & 31);
        }
        return number == 0 ? otherwise : number - 1;
    }
}
