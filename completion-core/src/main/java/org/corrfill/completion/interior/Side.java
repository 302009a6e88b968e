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

    /** Only the first two sides can work in extended precision. */
    static Side cheapest(Program program, boolean extended) {
        Side direct = KNOWN.rows(program).size() <= UNKNOWN.rows(program).size() ? KNOWN : UNKNOWN;
        boolean other = !extended && program.direction == null && program.isQuadratic();
        double any = Double.POSITIVE_INFINITY;
        return other && EXCEPTIONS.work(program, any) < direct.work(program, any) ? EXCEPTIONS : direct;
    }

    double work(Program program, double rowLimit) {
        return work(program.size, rows(program).size(), rowLimit);
    }

    double work(double n, double rows, double rowLimit) {
        double spectral = this == EXCEPTIONS ? 100 * rows * rows + 60 * n * n * n : 0;
        double step = rows * rows * (rows / 6 + 20) + 20 * n * n * n + spectral;
        return rows <= rowLimit ? STEPS * step : Double.POSITIVE_INFINITY;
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
