package org.corrfill.completion.repair;

import org.corrfill.completion.iterative.Solution;

/**
 * The outcome of a repair.
 *
 * @param solution the completion of the repaired entries
 * @param factor what the unlocked entries were multiplied by, or 1 if they moved in another way
 */
public record Repaired(Solution solution, double factor) {}
