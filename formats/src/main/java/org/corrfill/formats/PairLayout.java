package org.corrfill.formats;

import java.util.HashMap;
import java.util.Map;

/** Rows of two names and a value. Variables and pairs are ordered by first mention. */
final class PairLayout {
    private PairLayout() {}

    static CorrelationTable read(Rows rows) {
        Entries entries = new Entries();
        Map<Long, Integer> pairs = new HashMap<>();
        long repeats = 0;
        for (Row row = rows.next(); row != null; row = rows.next()) {
            row.requireWidth(3);
            Cell cell = new Cell(row.line(), row.name(0), row.name(1), row.cell(2));
            int a = entries.variable(cell.row());
            int b = entries.variable(cell.column());
            if (a == b) {
                entries.diagonal(a, cell);
                continue;
            }
            double value = entries.offDiagonal(cell);
            if (Double.isNaN(value)) {
                continue;
            }
            long place = placeInTriangle(a, b);
            Integer earlier = pairs.get(place);
            if (earlier == null) {
                pairs.put(place, entries.addPair(a, b, value));
            } else {
                Entries.requireAgreement(cell, value, entries.value(earlier));
                repeats++;
            }
        }
        entries.note("Rows that repeat an earlier pair and its value", repeats);
        return entries.table();
    }

    private static long placeInTriangle(int a, int b) {
        long high = Math.max(a, b);
        return high * (high - 1) / 2 + Math.min(a, b);
    }
}
