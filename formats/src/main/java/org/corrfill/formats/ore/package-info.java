/**
 * The XML of the Open Source Risk Engine to known entries, and back with every other byte kept.
 *
 * <p>Start at {@link org.corrfill.formats.ore.OreDocument}. {@code OreReader} holds ORE's rules, and {@code OreEditor}
 * splices the text.
 */
@NullMarked
package org.corrfill.formats.ore;

import org.jspecify.annotations.NullMarked;
