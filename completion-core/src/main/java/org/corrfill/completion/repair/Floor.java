package org.corrfill.completion.repair;

/**
 * The smallest eigenvalue that a solver aims at.
 *
 * @param value a margin above the floor of the result
 * @param exact if so, the entries move just until some completion reaches it. If not, a solver may stop where the plain
 *     completion of a part does, which is slightly further but saves completing it again.
 */
record Floor(double value, boolean exact) {}
