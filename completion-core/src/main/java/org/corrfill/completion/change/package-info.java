/** The split of a move between two completions into the effects of the inputs that changed. */
@NullMarked
package org.corrfill.completion.change;

import org.jspecify.annotations.NullMarked;
