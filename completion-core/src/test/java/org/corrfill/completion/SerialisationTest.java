package org.corrfill.completion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.corrfill.completion.control.Control;
import org.corrfill.completion.iterative.PatternPlan;
import org.corrfill.completion.linalg.Heap;
import org.corrfill.completion.linalg.PackedCholesky;
import org.corrfill.completion.solve.Solved;
import org.corrfill.completion.stored.StoredCompletion;
import org.corrfill.completion.views.Problem;
import org.corrfill.graph.CliqueGraph;
import org.corrfill.graph.CliqueTree;
import org.corrfill.graph.PartialCorrelation;
import org.corrfill.graph.PartialCovariance;
import org.junit.jupiter.api.Test;

class SerialisationTest {
    @Property(tries = 60, seed = "1")
    void everyKindOfCompletionComesBackWithItsBits(@ForAll long seed) throws Exception {
        Random random = new Random(seed);
        int n = 4 + random.nextInt(20);
        PartialCorrelation known = Patterns.any(random, Patterns.matrix(random, n, n + 10));
        Views views =
                Views.none().withPrior(Completion.of(Patterns.any(random, Patterns.matrix(random, n + 2, 2 * n))));
        if (known.get("V0", "V1").isEmpty()) {
            ValidRange range = ValidRange.of(known, "V0", "V1");
            views = views.withBounds("V0", "V1", 0.2 * range.lower() + 0.8 * range.upper(), 1);
        }
        PartialCorrelation chordal = Patterns.chordal(seed);
        assertThat(copy(known)).isEqualTo(known);
        assertSame(Completion.of(known));
        assertSame(Completion.of(known, views));
        assertSame(Completion.of(known, views).rounded(6));
        assertSame(Checks.along(CliqueGraph.of(chordal.graph()).maximumSpanningTree(), chordal.values()));
    }

    @Property(tries = 60, seed = "2")
    void repairsAndSingularCompletionsComeBackWithTheirBits(@ForAll long seed) throws Exception {
        RepairResult result =
                (seed % 2 == 0 ? Repair.nearest().keepingSigns() : Repair.shrink()).apply(EdgeProblems.of(seed));
        RepairResult copy = copy(result);
        assertThat(copy.moves()).isEqualTo(result.moves());
        assertThat(copy.shrinkFactor()).isEqualTo(result.shrinkFactor());
        assertThat(copy.completion().toArray())
                .isDeepEqualTo(result.completion().toArray());
        assertThat(copy.completion().isSingular()).isEqualTo(result.completion().isSingular());
        assertThat(draw(copy.completion().sampler()))
                .containsExactly(draw(result.completion().sampler()));
    }

    @Test
    void roundedCovariancesKeepTheirDecimals() throws Exception {
        double x = Double.NaN;
        PartialCovariance known =
                PartialCovariance.of(List.of("a", "b", "c"), new double[][] {{3, 1.1, 2.3}, {1.1, 1, x}, {2.3, x, 7}});
        Completion full = Completion.of(known.correlation()).rounded(2, known);
        assertThat(copy(full).toCovariance(copy(known))[1][2]).isEqualTo(0.84);
    }

    @Test
    void theFormIsSmallAndNamesNoInnerPackage() throws Exception {
        double[] values = new double[2000];
        Arrays.fill(values, 0.5);
        Completion full = Completion.of(Patterns.cycle(values));
        byte[] form = bytes(List.of(full, full.sampler()));
        assertThat(form.length).isLessThan(150 * values.length);
        assertThat(new String(form, StandardCharsets.ISO_8859_1))
                .doesNotContainPattern("corrfill\\.completion\\.[a-z]");
    }

    @Test
    void aCompletionStoredAlongAnotherTreeKeepsItsMatrixAndItsDerivatives() throws Exception {
        PartialCorrelation known = Patterns.cycle(0.5, 0.4, 0.3, 0.6, 0.2, 0.7);
        Completion full = Completion.of(known);
        Map<String, Serializable> parts = parts(known);
        parts.put("matrix.cliques", new int[][] {{0, 1, 2, 3, 4}, {0, 4, 5}});
        parts.put(
                "matrix.entries",
                DoubleStream.concat(
                                Arrays.stream(PackedCholesky.pack(
                                        full.toArray(known.variables().subList(0, 5)), 0)),
                                DoubleStream.of(0.7, 0.2, 1))
                        .toArray());
        StoredCompletion stored = StoredCompletion.of(parts);
        Completion read = new Completion(new Solved(stored.problem(), stored.solution(), null, 1));
        double[][] derivatives = Patterns.matrix(new Random(1), 6, 6);
        assertThat(Checks.distance(read.toArray(), full.toArray())).isLessThan(1e-9);
        assertThat(read.adjoint(derivatives)).containsExactly(full.adjoint(derivatives), within(1e-8));
    }

    @Test
    void entriesThatAreNoValidMatrixAreRefused() {
        Map<String, Serializable> parts = parts(Patterns.triangle(0, 0, 0));
        parts.put("matrix.entries", new double[] {1, 0.9, 1, 0.9, -0.9, 1});
        assertThatExceptionOfType(InvalidObjectException.class)
                .isThrownBy(() -> StoredCompletion.of(parts))
                .withMessageContaining("damaged");
    }

    @Test
    void exceptionsKeepTheirData() throws Exception {
        PartialCorrelation bad = Patterns.cycle(0.9, 0.9, 0.9, -0.9);
        ConflictException conflict = Checks.conflictOf(bad);
        Checks.assertProves(copy(conflict));
        assertThat(copy(conflict).entries()).isEqualTo(conflict.entries());

        PartialCorrelation tight =
                Patterns.triangle(0.6, 0.8, 0.9599).with("a", "d", 0.99999).with("b", "d", 0.6);
        List<ThrowingCallable> failures = List.of(
                () -> Completion.of(bad),
                () -> Completion.of(tight, Views.none().withBounds("c", "d", -1, 0)),
                () -> Completion.of(
                        Patterns.cycle(0.9, 0.9, 0.9, 0.3),
                        SolverOptions.defaults().withIterationLimit(1)),
                () -> Repair.nearest()
                        .withLocked("a", "d")
                        .withMinEigenvalue(0.1)
                        .apply(tight),
                () -> Completion.of(tight).rounded(0),
                () -> tight.with("a", "b", 2),
                () -> CliqueTree.of(bad.graph()),
                () -> {
                    throw Heap.ofSquare(1 << 20);
                });
        assertThat(failures.stream()
                        .map(failure -> catchThrowable(failure).getClass())
                        .distinct())
                .hasSize(7);
        for (ThrowingCallable failure : failures) {
            Throwable thrown = catchThrowable(failure);
            Throwable copy = copy(thrown);
            assertThat(copy).hasSameClassAs(thrown).hasMessage(thrown.getMessage());
            for (Method getter : thrown.getClass().getDeclaredMethods()) {
                if (Modifier.isPublic(getter.getModifiers()) && getter.getParameterCount() == 0) {
                    assertThat(getter.invoke(copy)).as(getter.toString()).isEqualTo(getter.invoke(thrown));
                }
            }
        }
    }

    private static Map<String, Serializable> parts(PartialCorrelation known) {
        Problem problem = Problem.of(PatternPlan.of(known.graph()));
        return new StoredCompletion(
                        problem, problem.withValues(known.values()).complete(Control.defaults()), null, null)
                .toParts();
    }

    private static void assertSame(Completion full) throws Exception {
        Completion copy = copy(full);
        int n = full.variables().size();
        double[][] derivatives = Patterns.matrix(new Random(1), n, n);
        assertThat(copy.known()).isEqualTo(full.known());
        assertThat(copy.toArray()).isDeepEqualTo(full.toArray());
        assertThat(copy.adjoint(derivatives)).containsExactly(full.adjoint(derivatives));
        assertThat(List.of(copy.logDeterminant(), copy.method(), copy.iterations(), copy.residual()))
                .isEqualTo(List.of(full.logDeterminant(), full.method(), full.iterations(), full.residual()));
        for (int v = 0; v < n; v++) {
            assertThat(copy.origin(0, v)).isEqualTo(full.origin(0, v));
        }
        assertThat(copy.precision().get("V0", "V" + (n - 1)))
                .isEqualTo(full.precision().get("V0", "V" + (n - 1)));
        assertThat(draw(copy.sampler()))
                .containsExactly(draw(full.sampler()))
                .containsExactly(draw(copy(full.sampler())));
        assertThat(draw(copy(full.symmetricSampler()))).containsExactly(draw(full.symmetricSampler()));
    }

    private static double[] draw(Sampler sampler) {
        double[] draw = new Random(1).doubles(sampler.size(), -2, 2).toArray();
        sampler.correlate(draw);
        return draw;
    }

    private static byte[] bytes(Object value) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
        }
        return bytes.toByteArray();
    }

    @SuppressWarnings("unchecked")
    static <T> T copy(T value) throws Exception {
        return (T) new ObjectInputStream(new ByteArrayInputStream(bytes(value))).readObject();
    }
}
