/** The {@code corrfill} command: one class for each subcommand, and the only place where anything is printed. */
@NullMarked
package org.corrfill.cli;

import org.jspecify.annotations.NullMarked;
