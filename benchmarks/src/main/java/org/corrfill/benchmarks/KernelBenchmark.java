package org.corrfill.benchmarks;

import java.util.Random;
import org.corrfill.completion.linalg.Dense;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.linalg.RowLoops;
import org.corrfill.completion.linalg.SignedCholesky;
import org.corrfill.completion.linalg.Spectrum;
import org.ojalgo.matrix.decomposition.Cholesky;
import org.ojalgo.matrix.decomposition.Eigenvalue;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.RawStore;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** Our kernels beside the ojAlgo routines that they replace. */
@SuppressWarnings("NullAway.Init")
public class KernelBenchmark extends Defaults {
    @Param({"3", "21", "250", "1000"})
    public int size;

    private double[][] rows;
    private double[] packed;
    private R064Store store;
    private Cholesky<Double> cholesky;

    @Setup
    public void fill() {
        Random random = new Random(1);
        rows = RowLoops.square(size);
        packed = new double[PackedCholesky.start(size)];
        for (int i = 0, at = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                rows[i][j] = i == j ? 1 : random.nextDouble() / size;
                packed[at++] = rows[i][j];
            }
        }
        RowLoops.mirror(rows);
        store = R064Store.FACTORY.make(size, size);
        for (int i = 0; i < size; i++) {
            System.arraycopy(rows[i], 0, store.data, i * size, size);
        }
        cholesky = Cholesky.R064.make(store);
    }

    @Benchmark
    public int choleskyOurs() {
        return PackedCholesky.factor(packed.clone(), size, new double[size], 0);
    }

    @Benchmark
    public int choleskySigned() {
        return new SignedCholesky(Dense.copy(rows), size).replaced();
    }

    @Benchmark
    public boolean choleskyOjAlgo() {
        return cholesky.decompose(store);
    }

    @Benchmark
    public double[][] productOurs() {
        return Dense.product(rows, rows, size);
    }

    @Benchmark
    public Object productOjAlgo() {
        return store.multiply(store);
    }

    @Benchmark
    public double[][] spectrumOurs() {
        return new Spectrum(rows).vectors();
    }

    @Benchmark
    public Object spectrumOjAlgo() {
        Eigenvalue<Double> solver = Eigenvalue.R064.make(size, true);
        solver.decompose(RawStore.wrap(rows));
        return solver.getV();
    }
}
