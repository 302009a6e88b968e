package org.corrfill.formats.entries;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.cells.Cell;
import org.jspecify.annotations.Nullable;

/** Collects entries that come in any order, and so may come again. */
public final class ListedEntries {
    private static final int MOST_DEFERRED = 100_000;

    private final EntryCollector entries;
    private final IntFunction<Optional<Supplier<InvalidTableException>>> blame;
    private final PairIndex pairs = new PairIndex();
    /** Repeats that differ, to be judged once the variances are known. */
    private final List<Runnable> deferred = new ArrayList<>();

    private long repeats;

    /** Given the number of a pair that has just come with another value, the blame may know why. */
    public ListedEntries(EntryCollector entries, IntFunction<Optional<Supplier<InvalidTableException>>> blame) {
        this.entries = entries;
        this.blame = blame;
    }

    /** Takes a known value, on the diagonal or off it. */
    public void add(int a, int b, Cell cell, double value) {
        if (a == b) {
            entries.diagonal(a, cell, value);
            return;
        }
        entries.offDiagonal(cell, value);
        int pair = pairs.putIfAbsent(a, b);
        if (pair < 0) {
            entries.quote(cell);
            entries.addPair(a, b, value);
        } else if (value == entries.value(pair)) {
            repeats++;
        } else {
            Supplier<InvalidTableException> cause = blame.apply(pair).orElse(null);
            deferred.add(() -> reconcile(a, b, pair, cell, value, cause));
            if (deferred.size() == MOST_DEFERRED) {
                judge();
            }
        }
    }

    /** Refuses the repeats that differ by more than rounding, and notes those that agree. */
    public void finish() {
        judge();
        entries.note("Rows that repeat an earlier pair and its value", repeats);
    }

    private void judge() {
        deferred.forEach(Runnable::run);
        deferred.clear();
    }

    private void reconcile(
            int a, int b, int pair, Cell cell, double value, @Nullable Supplier<InvalidTableException> cause) {
        double earlier = entries.value(pair);
        if (cause == null && entries.isMirrored(pair, a)) {
            if (!entries.mirror(a, b, () -> cell, value, earlier)) {
                throw entries.asymmetry(a, b, cell, value, earlier);
            }
        } else if (!entries.agree(a, b, value, earlier)) {
            throw cause == null ? EntryCollector.disagreement(cell, earlier) : cause.get();
        }
    }
}
