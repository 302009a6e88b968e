/** Internal, not API. The standard streams, wording, and safe writes to files. Start at {@code Streams}. */
@NullMarked
package org.corrfill.cli.io;

import org.jspecify.annotations.NullMarked;
