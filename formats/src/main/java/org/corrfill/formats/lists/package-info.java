/** Lists beside the main file whose titles are fixed, so that no layout has to be found: bounds and exposures. */
@NullMarked
package org.corrfill.formats.lists;

import org.jspecify.annotations.NullMarked;
