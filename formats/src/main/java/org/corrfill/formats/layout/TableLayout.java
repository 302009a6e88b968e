package org.corrfill.formats.layout;

/**
 * One way in which a file may lay out its numbers. A layout judges the evidence alone, and never knows what the others
 * found, so their order does not matter. Two that match one file leave a doubt, which an option must settle.
 */
interface TableLayout {
    /** Whether the first rows bear this layout out, and why not. */
    Finding examine(Evidence evidence);
}
