package org.corrfill.formats.history;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import org.corrfill.formats.cells.Row;

/** Rows on their way into the columns of values. Another thread converts one batch while the next is being split. */
final class Backlog {
    /** The cells of a batch: enough to pay for waking a thread, and few enough to stay in the cache. */
    private static final int BATCH = 20_000;

    private final List<HistoryColumn> columns;
    private final List<Row> waiting = new ArrayList<>();
    private int taken;
    private ForkJoinTask<?> converting = ForkJoinTask.adapt(() -> {});

    /** Takes the table's own list, which may grow. */
    Backlog(List<HistoryColumn> columns) {
        this.columns = columns;
        converting.quietlyComplete();
    }

    void add(Row row) {
        waiting.add(row);
        if (waiting.size() * columns.size() > BATCH) {
            converting = batch().fork();
        }
    }

    /** Brings the columns up to date. Their values must not be looked at between an {@link #add} and this. */
    void flush() {
        batch().invoke();
    }

    private ForkJoinTask<?> batch() {
        converting.join();
        List<Row> rows = List.copyOf(waiting);
        List<HistoryColumn> values =
                columns.stream().filter(column -> !column.isDates()).toList();
        int first = taken;
        taken += rows.size();
        waiting.clear();
        return ForkJoinTask.adapt(() -> {
            for (int r = 0; r < rows.size(); r++) {
                convert(rows.get(r), first + r, values);
            }
        });
    }

    private static void convert(Row row, int at, List<HistoryColumn> values) {
        for (HistoryColumn column : values) {
            column.add(at, row);
        }
    }
}
