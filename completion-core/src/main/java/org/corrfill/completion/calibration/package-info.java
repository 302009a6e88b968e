/**
 * Maps from unconstrained parameters to valid values. Start at {@link org.corrfill.completion.calibration.PairMap}.
 */
@NullMarked
package org.corrfill.completion.calibration;

import org.jspecify.annotations.NullMarked;
