/** Internal, not API. Answers as text, JSON and files. Start at {@code OutputSettings}. */
@NullMarked
package org.corrfill.cli.output;

import org.jspecify.annotations.NullMarked;
