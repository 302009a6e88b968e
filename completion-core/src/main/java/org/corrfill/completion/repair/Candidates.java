package org.corrfill.completion.repair;

import org.jspecify.annotations.Nullable;

/**
 * Repairs of growing strength. At level 0 the completion is on the edge of validity, and its smallest eigenvalue grows
 * about in step with the level. At level 1 only the locked entries are left.
 */
interface Candidates {
    /** Null if the locked entries rule out this level. */
    @Nullable
    Repaired at(double level);
}
