/**
 * The serial form of a completion. Start at {@link org.corrfill.completion.stored.StoredCompletion}.
 */
@NullMarked
package org.corrfill.completion.stored;

import org.jspecify.annotations.NullMarked;
