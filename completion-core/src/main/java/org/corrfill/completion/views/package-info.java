/**
 * What a desk knows beside the entries, a prior and bounds, matched to one pattern.
 *
 * <p>Start with {@link org.corrfill.completion.views.Problem}.
 */
@NullMarked
package org.corrfill.completion.views;

import org.jspecify.annotations.NullMarked;
