/** Matrices and loadings to the cells of a table: a labelled square, or a list of pairs. It sees no bytes. */
@NullMarked
package org.corrfill.formats.output;

import org.jspecify.annotations.NullMarked;
