/** Internal, not API. One class for each subcommand, and the path that they share. Start at {@code SolvingCommand}. */
@NullMarked
package org.corrfill.cli.command;

import org.jspecify.annotations.NullMarked;
