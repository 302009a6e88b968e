package org.corrfill.completion.chordal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.corrfill.completion.linalg.Spectrum;
import org.corrfill.completion.linalg.Validity;
import org.ojalgo.matrix.store.MatrixStore;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;

/**
 * The paper's formula, on ojAlgo's matrices. Two valid matrices that share the block C are joined by W = B C⁻¹ D:
 *
 * <pre>
 *   [ A   B   W ]
 *   [ B'  C   D ]
 *   [ W'  D'  E ]
 * </pre>
 *
 * <p>C⁻¹ is the Moore-Penrose inverse, so C may be singular. It is held as R R', where R has a column for each
 * eigenvalue above the tolerance. B R and R' D have no entry much above 1 even where C⁻¹ is huge, so nothing cancels.
 */
public final class BlockJoin {
    private final R064Store r;

    /**
     * Takes a C with at least one row. Where rounding blurs its rank, a lift above 0 gives (C + lift × I)⁻¹, which
     * tends to a generalised inverse too and needs no decision on the rank.
     */
    public BlockJoin(double[][] c, double lift) {
        double cutOff = lift == 0 ? Validity.ENTRY_ERROR : 0;
        Spectrum spectrum = new Spectrum(c);
        double[] values = Arrays.stream(spectrum.values()).map(x -> x + lift).toArray();
        int[] kept =
                IntStream.range(0, c.length).filter(i -> values[i] > cutOff).toArray();
        r = R064Store.FACTORY.make(c.length, kept.length);
        for (int k = 0; k < kept.length; k++) {
            for (int i = 0; i < c.length; i++) {
                r.set(i, k, spectrum.vectors()[kept[k]][i] / Math.sqrt(values[kept[k]]));
            }
        }
    }

    /** W = B C⁻¹ D. */
    public double[][] missingBlock(double[][] b, double[][] d) {
        return RawStore.wrap(b)
                .multiply(r)
                .multiply(r.transpose().multiply(RawStore.wrap(d)))
                .toRawCopy2D();
    }

    /** B C⁻¹: the weights with which the shared variables predict those of A. */
    double[][] regression(double[][] b) {
        return RawStore.wrap(b).multiply(r).multiply(r.transpose()).toRawCopy2D();
    }

    /** A − B C⁻¹ B': what that prediction leaves unexplained. */
    double[][] remainder(double[][] a, double[][] b) {
        MatrixStore<Double> explained = RawStore.wrap(b).multiply(r);
        return RawStore.wrap(a)
                .subtract(explained.multiply(explained.transpose()))
                .toRawCopy2D();
    }
}
