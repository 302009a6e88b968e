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
    private final PairTable pairs;
    /** Repeats that differ, to be judged once the variances are known. */
    private final List<Runnable> deferred = new ArrayList<>();

    private long repeats;

    /** Given the number of a pair that has just come with another value, the blame may know why. */
    public ListedEntries(EntryCollector entries, IntFunction<Optional<Supplier<InvalidTableException>>> blame) {
        this.entries = entries;
        this.blame = blame;
        pairs = entries.pairs();
    }

    /** Takes a value, on the diagonal or off it, which is NaN if it is unknown. */
    public void add(int a, int b, Cell cell, double value) {
        if (a == b && !Double.isNaN(value)) {
            entries.diagonal(a, cell, value);
            return;
        }
        entries.cells().watch(cell, value);
        if (Double.isNaN(value)) {
            return;
        }
        int pair = pairs.find(a, b);
        if (pair < 0) {
            entries.cells().keep(cell, value);
            pairs.add(a, b, value);
        } else if (value == pairs.get(pair, 0)) {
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
        entries.notes().add("Rows that repeat an earlier pair and its value", repeats);
    }

    private void judge() {
        deferred.forEach(Runnable::run);
        deferred.clear();
    }

    private void reconcile(
            int a, int b, int pair, Cell cell, double value, @Nullable Supplier<InvalidTableException> cause) {
        double earlier = pairs.get(pair, 0);
        SecondValues judge = entries.secondValues();
        if (cause == null && pairs.first(pair) != a) {
            if (!judge.mirror(a, b, () -> cell, value, earlier)) {
                throw judge.asymmetry(a, b, cell, value, earlier);
            }
        } else if (!judge.agree(a, b, value, earlier)) {
            throw cause == null ? SecondValues.disagreement(cell, earlier) : cause.get();
        }
    }
}
