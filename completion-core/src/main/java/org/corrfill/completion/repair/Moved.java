package org.corrfill.completion.repair;

import org.corrfill.completion.iterative.Hint;

/** The repaired values of a part. */
final class Moved {
    final double[] values;

    /** Their completion or something near it, if the solver had one. */
    final Hint hint;

    Moved(double[] values, Hint hint) {
        this.values = values;
        this.hint = hint;
    }
}
