/**
 * The XML of the Open Source Risk Engine to known entries, and back with every other byte kept.
 *
 * <p>Start at {@link org.corrfill.formats.ore.OreDocument}. {@code OreReader} holds ORE's rules, and {@code OreEditor}
 * splices the text. Both stream: the file is kept compressed, and its Correlation elements as columns of numbers.
 */
@NullMarked
package org.corrfill.formats.ore;

import org.jspecify.annotations.NullMarked;
