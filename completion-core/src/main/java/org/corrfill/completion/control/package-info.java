/**
 * What all iterations share: their limits, their observer, and the failure to converge.
 *
 * <p>Start with {@link org.corrfill.completion.control.Control}.
 */
@NullMarked
package org.corrfill.completion.control;

import org.jspecify.annotations.NullMarked;
