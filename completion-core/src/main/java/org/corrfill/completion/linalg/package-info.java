/**
 * Dense linear algebra that knows nothing of graphs: tuned loops, and eigenvalues.
 *
 * <p>Start with {@link org.corrfill.completion.linalg.RowLoops}, which says what the JIT vectorises.
 */
@NullMarked
package org.corrfill.completion.linalg;

import org.jspecify.annotations.NullMarked;
