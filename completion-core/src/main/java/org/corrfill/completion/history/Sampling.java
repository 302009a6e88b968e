package org.corrfill.completion.history;

/**
 * How to estimate.
 *
 * @param step the rows that a change spans
 * @param halfLife the age at which a change has half the weight of the newest
 * @param minOverlap the fewest independent changes that give a pair an estimate
 * @param plain whether nothing is corrected, and every change counts as independent
 */
public record Sampling(int step, double halfLife, int minOverlap, boolean plain) {}
