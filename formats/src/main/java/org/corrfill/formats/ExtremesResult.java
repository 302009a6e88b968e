package org.corrfill.formats;

import org.corrfill.completion.Extremes;

/**
 * How much of a figure rests on a completion.
 *
 * @param centre the completion
 * @param extremes the figure's least and greatest value
 */
public record ExtremesResult(MatrixResult centre, Extremes extremes) {
    /**
     * {@return the matrix at one end, in the input's units}
     *
     * @param end the lowest or the highest of the extremes
     */
    public MatrixResult at(Extremes.End end) {
        return new MatrixResult(centre.job(), centre.units(), end.matrix(), null, null);
    }
}
