package org.corrfill.completion.interior;

import java.util.BitSet;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Entries;

/**
 * Which entries get a row in the Newton system. All entries of one weight can be solved for in closed form, so only the
 * others need one.
 */
enum Side {
    /** Rows for all but the free entries. The unknowns are entries of the dual Z. */
    KNOWN,
    /** Rows for all but the fixed entries. The unknowns are entries of X. */
    UNKNOWN,
    /** Rows for all but the entries with the common weight of a repair. */
    EXCEPTIONS;

    private static final int STEPS = 16;

    /** With more rows, one step takes many seconds. */
    private static final int ROW_LIMIT = 8000;

    /** Only the first two sides can work in extended precision. */
    static Side cheapest(Program program, boolean extended) {
        Side direct = KNOWN.rows(program).size() <= UNKNOWN.rows(program).size() ? KNOWN : UNKNOWN;
        boolean other = !extended && program.direction == null && program.isQuadratic();
        return other && EXCEPTIONS.work(program) < direct.work(program) ? EXCEPTIONS : direct;
    }

    static double work(double size, double rows) {
        double bytes = Double.BYTES * (2 * rows * rows + 40 * size * size);
        boolean fits = rows <= ROW_LIMIT && bytes <= Runtime.getRuntime().maxMemory();
        return fits ? STEPS * (rows * rows * (rows / 6 + 20) + 20 * size * size * size) : Double.POSITIVE_INFINITY;
    }

    double work(Program program) {
        double n = program.size;
        double rows = rows(program).size();
        return work(n, rows) + (this == EXCEPTIONS ? STEPS * (100 * rows * rows + 60 * n * n * n) : 0);
    }

    Entries rows(Program program) {
        double plain = this == KNOWN ? 0 : this == UNKNOWN ? Program.FIXED : program.commonWeight();
        int n = program.size;
        BitSet bounded = new BitSet();
        for (Program.Bound bound : program.bounds) {
            bounded.set(Math.max(bound.row(), bound.column()) * n + Math.min(bound.row(), bound.column()));
        }
        IntStream.Builder places = IntStream.builder();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                if (program.weight[i][j] != plain || bounded.get(i * n + j)) {
                    places.add(i * n + j);
                }
            }
        }
        return new Entries(n, places.build().toArray());
    }
}
