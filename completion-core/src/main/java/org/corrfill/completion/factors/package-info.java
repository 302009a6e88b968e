/**
 * Loadings of a few factors, whose product is nearest to a matrix.
 *
 * <p>Start with {@link org.corrfill.completion.factors.FactorSearch}.
 */
@NullMarked
package org.corrfill.completion.factors;

import org.jspecify.annotations.NullMarked;
