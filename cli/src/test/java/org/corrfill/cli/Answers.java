package org.corrfill.cli;

import java.lang.reflect.Array;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.corrfill.completion.Completion;
import org.corrfill.completion.ConflictException;
import org.corrfill.completion.Sampler;
import org.corrfill.completion.Sensitivity;
import org.corrfill.currency.CrossCurrencyModel;
import org.corrfill.currency.Factor;
import org.corrfill.currency.FxVolatilities;
import org.corrfill.currency.Risk;
import org.corrfill.graph.CorrelationGraph;
import org.corrfill.graph.PartialCovariance;

/** What an object shows through its public methods, as text. Stored answers depend on both, so only add to this. */
final class Answers {
    private static final Factor EURUSD = Factor.exchangeRate("EUR", "USD");
    private static final Factor GBPEUR = Factor.exchangeRate("GBP", "EUR");

    private Answers() {}

    /** Follows a question such as {@code completion.known.values}. */
    static Object ask(Object object, String question) throws ReflectiveOperationException {
        for (String step : question.split("\\.")) {
            object = step(object, step);
        }
        return object;
    }

    /** Numbers are in hexadecimal, which keeps their bits and is the same on every JDK. */
    static String text(Object value) {
        if (value instanceof Double number) {
            return Double.toHexString(number);
        } else if (value instanceof OptionalDouble number) {
            return text(number.stream().toArray());
        } else if (value instanceof List<?> list) {
            return list.stream().map(Answers::text).toList().toString();
        } else if (value.getClass().isArray()) {
            return text(IntStream.range(0, Array.getLength(value))
                    .mapToObj(i -> Array.get(value, i))
                    .toList());
        }
        return value.toString().replace("\n", "\\n");
    }

    /** A step is an index in a list, a method without arguments, or one of these calls with fixed arguments. */
    private static Object step(Object object, String step) throws ReflectiveOperationException {
        if (object instanceof List<?> list) {
            return step.equals("size") ? list.size() : list.get(Integer.parseInt(step));
        } else if (object instanceof Completion full && step.equals("origins")) {
            return square(full.variables().size(), full::origin);
        } else if (object instanceof Completion full && step.equals("adjoint")) {
            return full.adjoint(price(full));
        } else if (object instanceof Completion full && step.equals("risks")) {
            return Sensitivity.largest(full, price(full), 100).stream()
                    .map(Sensitivity::derivative)
                    .toList();
        } else if (object instanceof Completion full && step.equals("covariances")) {
            return full.toCovariance(covariance(full));
        } else if (object instanceof Sampler sampler && step.equals("draw")) {
            double[] draw = normals(0, sampler.size());
            sampler.correlate(draw);
            return draw;
        } else if (object instanceof CorrelationGraph graph && step.equals("pairs")) {
            return IntStream.range(0, graph.pairCount())
                    .mapToObj(p -> graph.first(p) + "-" + graph.second(p))
                    .toList();
        } else if (object instanceof ConflictException conflict && step.equals("bounds")) {
            List<String> names = conflict.variables();
            return square(names.size(), (i, j) -> i < j && conflict.isBound(names.get(i), names.get(j)));
        } else if (object instanceof CrossCurrencyModel model && step.equals("quotes")) {
            return model.correlations().stream()
                    .map(quote -> quote.a() + " " + quote.b())
                    .toList();
        } else if (object instanceof FxVolatilities volatilities && step.equals("get")) {
            return List.of(
                    volatilities.get(EURUSD), volatilities.get(GBPEUR), volatilities.correlation(EURUSD, GBPEUR));
        } else if (object instanceof Risk risk && step.equals("get")) {
            return List.of(risk.get(EURUSD, GBPEUR), risk.get(Factor.rate("USD"), EURUSD));
        }
        return object.getClass().getMethod(step).invoke(object);
    }

    /** The known entries with the variances 2, 3, 4 and so on. */
    static PartialCovariance covariance(Completion full) {
        CorrelationGraph graph = full.known().graph();
        double[] values = full.known().values();
        for (int p = 0; p < values.length; p++) {
            values[p] *= Math.sqrt((graph.first(p) + 2) * (graph.second(p) + 2));
        }
        return PartialCovariance.of(
                graph, IntStream.range(2, graph.size() + 2).asDoubleStream().toArray(), values);
    }

    private static double[][] price(Completion full) {
        int n = full.variables().size();
        return IntStream.range(0, n).mapToObj(i -> normals(i, n)).toArray(double[][]::new);
    }

    private static double[] normals(int seed, int count) {
        Random random = new Random(seed);
        return IntStream.range(0, count).mapToDouble(i -> random.nextGaussian()).toArray();
    }

    private static List<List<Object>> square(int size, BiFunction<Integer, Integer, Object> entry) {
        return IntStream.range(0, size)
                .mapToObj(i -> IntStream.range(0, size)
                        .mapToObj(j -> entry.apply(i, j))
                        .toList())
                .toList();
    }
}
