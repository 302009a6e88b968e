/**
 * Internal, not API. One class for each subcommand, and the path that they share. Start at {@code SolvingCommand},
 * which runs the steps {@code pose}, {@code solve} and {@code render}, and turns a conflict into exit status 1. {@code
 * MatrixCommand} adds the matrix, the report and the summary. A subcommand does no mathematics and matches no names.
 *
 * <p>List a new one in {@code Subcommand}. An option is declared once, as a field. The type {@code SideFile} makes it
 * an input, which no output may overwrite, and {@code Recorded} puts it in the report's recipe.
 */
@NullMarked
package org.corrfill.cli.command;

import org.jspecify.annotations.NullMarked;
