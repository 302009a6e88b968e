package org.corrfill.formats.entries;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Cell;

/** Entries that are given twice with different values. All are counted, and the first ones are shown as written. */
final class Disagreements {
    private static final int SHOWN = 20;

    private final List<String> shown = new ArrayList<>();
    private long count;
    private long line;

    /** Takes two cells, which are looked up only if they are shown, and any words to put after them. */
    void add(Supplier<Cell> earlier, Supplier<Cell> later, BiFunction<Cell, Cell, String> remark) {
        if (count++ < SHOWN) {
            Cell before = earlier.get();
            Cell cell = later.get();
            line = count == 1 && cell.file().isEmpty() ? cell.line() : line;
            shown.add("\n  " + before.described() + ", but " + cell.described() + remark.apply(before, cell));
        }
    }

    boolean isEmpty() {
        return count == 0;
    }

    InvalidTableException refusal(String subject, String advice) {
        return new InvalidTableException(
                Code.DISAGREEMENT,
                line,
                subject + " disagree in " + count + (count == 1 ? " place:" : " places:") + String.join("", shown)
                        + (count > SHOWN ? "\n  and " + (count - SHOWN) + " more" : "") + "\n" + advice);
    }
}
