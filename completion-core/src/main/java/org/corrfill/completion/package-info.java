/**
 * Maximum-entropy completion: of all valid matrices with the known entries, the one with the largest determinant.
 *
 * <p>Start with {@link org.corrfill.completion.Completion#of}. To complete one pattern with many sets of values, make a
 * {@link org.corrfill.completion.CompletionPlan} once.
 */
@NullMarked
package org.corrfill.completion;

import org.jspecify.annotations.NullMarked;
