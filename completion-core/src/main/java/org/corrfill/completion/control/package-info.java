/**
 * What all iterations share: their limits, their observer, and the thresholds that choose among them.
 *
 * <p>Start with {@link org.corrfill.completion.control.Control}.
 */
@NullMarked
package org.corrfill.completion.control;

import org.jspecify.annotations.NullMarked;
