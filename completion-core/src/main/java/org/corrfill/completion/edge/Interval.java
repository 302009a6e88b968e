package org.corrfill.completion.edge;

/**
 * The values from one end to the other.
 *
 * @param lower the least
 * @param upper the greatest
 */
public record Interval(double lower, double upper) {}
