/**
 * Moving known entries until they have a completion.
 *
 * <p>Start with {@link org.corrfill.completion.repair.Repairer}.
 */
@NullMarked
package org.corrfill.completion.repair;

import org.jspecify.annotations.NullMarked;
