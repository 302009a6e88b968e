/** Internal, not API. The files that are read, matched to the known entries by name. Start at {@code InputFiles}. */
@NullMarked
package org.corrfill.cli.input;

import org.jspecify.annotations.NullMarked;
