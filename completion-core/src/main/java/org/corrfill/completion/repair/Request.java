package org.corrfill.completion.repair;

import java.util.OptionalDouble;
import org.corrfill.completion.views.Setting;

/**
 * A repair that is asked for.
 *
 * @param setting the known pairs, with any prior, bounds and floor
 * @param values one for each known pair
 * @param weights those of their squared changes: see {@link Weights}
 * @param shrinks whether all move by one factor, rather than to the nearest values
 */
@SuppressWarnings("ArrayRecordComponent")
public record Request(Setting setting, double[] values, double[] weights, boolean shrinks) {
    public Request withFloor(double floor) {
        return new Request(setting.withFloor(OptionalDouble.of(floor)), values, weights, shrinks);
    }

    public boolean isLocked(int pair) {
        return weights[pair] == RepairProblem.LOCKED;
    }
}
