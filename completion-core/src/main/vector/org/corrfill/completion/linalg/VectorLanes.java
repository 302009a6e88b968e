package org.corrfill.completion.linalg;

import static jdk.incubator.vector.DoubleVector.SPECIES_PREFERRED;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/** Vectors stay in local variables, since the JIT keeps only those in registers. A fused multiply would change bits. */
final class VectorLanes implements Lanes {
    private static final int LANES = SPECIES_PREFERRED.length();

    @Override
    public int columns() {
        return 2 * LANES;
    }

    @Override
    public void addTile(
            double[][] target, int row, int column, double[][] weights, double[] panel, int first, int last) {
        double[] forA = weights[0];
        double[] forB = weights[1];
        double[] forC = weights[2];
        double[] forD = weights[3];
        DoubleVector a0 = fromArray(SPECIES_PREFERRED, target[row], column);
        DoubleVector a1 = fromArray(SPECIES_PREFERRED, target[row], column + LANES);
        DoubleVector b0 = fromArray(SPECIES_PREFERRED, target[row + 1], column);
        DoubleVector b1 = fromArray(SPECIES_PREFERRED, target[row + 1], column + LANES);
        DoubleVector c0 = fromArray(SPECIES_PREFERRED, target[row + 2], column);
        DoubleVector c1 = fromArray(SPECIES_PREFERRED, target[row + 2], column + LANES);
        DoubleVector d0 = fromArray(SPECIES_PREFERRED, target[row + 3], column);
        DoubleVector d1 = fromArray(SPECIES_PREFERRED, target[row + 3], column + LANES);
        for (int s = first; s < last; s++) {
            DoubleVector x = fromArray(SPECIES_PREFERRED, panel, 2 * LANES * s);
            DoubleVector y = fromArray(SPECIES_PREFERRED, panel, 2 * LANES * s + LANES);
            DoubleVector weight = broadcast(SPECIES_PREFERRED, forA[s]);
            a0 = a0.add(x.mul(weight));
            a1 = a1.add(y.mul(weight));
            weight = broadcast(SPECIES_PREFERRED, forB[s]);
            b0 = b0.add(x.mul(weight));
            b1 = b1.add(y.mul(weight));
            weight = broadcast(SPECIES_PREFERRED, forC[s]);
            c0 = c0.add(x.mul(weight));
            c1 = c1.add(y.mul(weight));
            weight = broadcast(SPECIES_PREFERRED, forD[s]);
            d0 = d0.add(x.mul(weight));
            d1 = d1.add(y.mul(weight));
        }
        a0.intoArray(target[row], column);
        a1.intoArray(target[row], column + LANES);
        b0.intoArray(target[row + 1], column);
        b1.intoArray(target[row + 1], column + LANES);
        c0.intoArray(target[row + 2], column);
        c1.intoArray(target[row + 2], column + LANES);
        d0.intoArray(target[row + 3], column);
        d1.intoArray(target[row + 3], column + LANES);
    }
}
