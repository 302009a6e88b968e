/**
 * Graph work that needs no values: parts of a pattern, and the pairs that would make it chordal.
 *
 * <p>Start with {@link org.corrfill.completion.pattern.Subgraph}.
 */
@NullMarked
package org.corrfill.completion.pattern;

import org.jspecify.annotations.NullMarked;
