package org.corrfill.formats.workbook;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;
import org.corrfill.formats.cells.CellRange;
import org.corrfill.formats.cells.NumberReader;
import org.jspecify.annotations.Nullable;

/**
 * Gives a merged number to each cell that it covers. Text stays in its first cell. So does a number in rows and columns
 * that hold nothing else, since there the merge only makes a cell larger.
 */
final class MergedCells {
    private final Book book;
    private final @Nullable CellRange wanted;
    private final Consumer<String> notes;
    private final List<CellRange> ranges = new ArrayList<>();
    private final BitSet usedColumns = new BitSet();
    private final List<MergedRange> open = new ArrayList<>();
    private int opened;
    private @Nullable String note;

    private record MergedRange(CellRange range, String text, boolean spreads) {}

    MergedCells(Book book, Book.Sheet sheet, @Nullable CellRange wanted, Consumer<String> notes) {
        this.book = book;
        this.wanted = wanted;
        this.notes = notes;
        if (book.mayMerge()) {
            StoredRows rows = new StoredRows(book, sheet);
            while (rows.next()) {
                rows.cells().forEach(cell -> usedColumns.set(cell.column()));
            }
            ranges.addAll(rows.merges());
            ranges.sort(Comparator.comparingLong(CellRange::top));
        }
    }

    /** Takes each row that is not blank, in order. */
    void fill(long line, List<String> cells) {
        long numbers = opened < ranges.size() && ranges.get(opened).top() <= line
                ? cells.stream().filter(NumberReader::isNumber).limit(2).count()
                : 0;
        for (; opened < ranges.size() && ranges.get(opened).top() <= line; opened++) {
            CellRange range = ranges.get(opened);
            String text = range.top() == line ? cell(cells, range.left()) : "";
            double value = NumberReader.guess(text);
            // A year or a count that stands alone is part of a title or a note.
            boolean title = numbers == 1 && range.bottom() == line && value > 1 && value == Math.rint(value);
            open.add(new MergedRange(range, text, !Double.isNaN(value) && !title));
        }
        open.removeIf(merge -> merge.range.bottom() < line);
        for (MergedRange merge : open) {
            CellRange range = merge.range;
            int right = Math.min(range.right(), usedColumns.length() - 1);
            book.spend(1 + Math.max(0, right - range.left()));
            for (int column = range.left() + (line == range.top() ? 1 : 0); column <= right; column++) {
                if (usedColumns.get(column) && (wanted == null || wanted.contains(line, column))) {
                    cover(merge, line, column, cells);
                }
            }
        }
    }

    /** The rows do not show that a number was merged, which may be why they are refused. */
    InvalidTableException explain(InvalidTableException refusal) {
        return note == null ? refusal : refusal.followedBy(note);
    }

    private void cover(MergedRange merge, long line, int column, List<String> cells) {
        String own = cell(cells, column);
        if (own.equals(merge.text)) {
            return;
        }
        if (!own.isEmpty() && (merge.spreads || NumberReader.isNumber(own))) {
            throw new InvalidTableException(
                    Code.DISAGREEMENT,
                    line,
                    "the merged cells " + merge.range + " show " + Cell.quoted(merge.text) + ", but hide "
                            + Cell.quoted(own) + " in " + CellRange.address(line, column)
                            + ". Unmerge them, and give each its value.");
        }
        if (merge.spreads) {
            SheetRows.put(cells, column, merge.text);
            if (note == null) {
                note = "A number in merged cells counts for each of them, as in " + merge.range + ".";
                notes.accept(note);
            }
        } else if (!own.isEmpty()) {
            cells.set(column, "");
        }
    }

    private static String cell(List<String> cells, int column) {
        return column < cells.size() ? cells.get(column) : "";
    }
}
