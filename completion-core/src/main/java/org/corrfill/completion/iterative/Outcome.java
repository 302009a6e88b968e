package org.corrfill.completion.iterative;

/** How a method ended on a piece. */
enum Outcome {
    /** The fill is written, and meets its goal. */
    FILLED,
    /** There is a certificate that no fill is valid. */
    CONFLICT,
    /** Nothing is proved either way. */
    GAVE_UP
}
