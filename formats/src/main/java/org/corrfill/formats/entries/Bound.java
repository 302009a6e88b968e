package org.corrfill.formats.entries;

/** One row of a list of bounds, with the names as the file spells them. An open end is infinite. */
public record Bound(long line, String a, String b, double lower, double upper) {}
