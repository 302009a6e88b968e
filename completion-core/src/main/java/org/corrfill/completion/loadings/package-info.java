/**
 * Loadings of a few factors, whose product is nearest to a matrix.
 *
 * <p>Start with {@link org.corrfill.completion.loadings.LoadingsSearch}.
 */
@NullMarked
package org.corrfill.completion.loadings;

import org.jspecify.annotations.NullMarked;
