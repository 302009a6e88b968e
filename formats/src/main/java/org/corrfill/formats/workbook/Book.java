package org.corrfill.formats.workbook;

import java.io.Closeable;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.Workbook;
import org.corrfill.formats.cells.DateSystem;
import org.corrfill.formats.cells.Limits;
import org.jspecify.annotations.Nullable;

/** An open workbook: POI's view of it, and the facts that xls and xlsx give in different ways. */
abstract class Book implements Closeable {
    /** Blanks count too, since a far cell in each row costs time but no bytes. */
    private static final long CELLS = 100_000_000;

    private @Nullable Boolean calculated;
    private long cells;

    /** A sheet, with its number from 1. */
    record Sheet(String name, int number, boolean visible) {}

    /** The cells' values, perhaps without their styles. */
    abstract Workbook values();

    /** The same cells with their styles. */
    abstract Workbook styles();

    /** The digits that a numeric cell stores. */
    abstract String digits(Cell cell);

    /** As in #DIV/0!. */
    abstract String error(Cell cell);

    abstract DateSystem dates();

    /** False if no sheet has merged cells. */
    abstract boolean mayMerge();

    /** Whether it was last saved by corrfill, so that a space around a label is part of it. */
    abstract boolean isOwn();

    /** Whether the workbook asks to be calculated when it is opened, as those do that a script has written. */
    abstract boolean isStale();

    /** Whether any formula stores more than a placeholder. */
    boolean isCalculated() {
        if (calculated == null) {
            calculated = sheets().stream().anyMatch(this::hasResult);
        }
        return calculated;
    }

    List<Sheet> sheets() {
        Workbook book = values();
        return IntStream.range(0, book.getNumberOfSheets())
                .mapToObj(i ->
                        new Sheet(book.getSheetName(i), i + 1, !book.isSheetHidden(i) && !book.isSheetVeryHidden(i)))
                .toList();
    }

    /** Counts cells that have cost time. */
    void spend(long count) {
        cells += count;
        if (cells > CELLS) {
            throw Limits.passed(0, "The workbook spans more than", CELLS + " cells");
        }
    }

    private boolean hasResult(Sheet sheet) {
        for (StoredRows rows = new StoredRows(this, sheet); rows.next(); ) {
            if (rows.cells().stream().anyMatch(cell -> cell.formula() && !cell.isPlaceholder())) {
                return true;
            }
        }
        return false;
    }
}
