package org.corrfill.docs;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares the values in a running example with the figures in its comments. Public, as examples call it. */
public final class Figures {
    static final String NUMBER = "[-−+]?(?:\\d{1,3}(?:,\\d{3})+(?!\\d)|\\d+)(?:\\.\\d+)?(?:[eE][-−+]?\\d+)?";

    /** For each line of source that has run, its fault if it has one. */
    private static final Map<Integer, Optional<String>> RESULTS = new HashMap<>();

    private Figures() {}

    /** Notes whether a value rounds to a figure, and hands the value on. */
    public static <T> T check(int line, String figure, T value) {
        Optional<String> fault = agrees(figure, value)
                ? Optional.empty()
                : Optional.of("the comment says " + figure + ", but the value is " + value);
        RESULTS.merge(line, fault, (earlier, later) -> earlier.or(() -> later));
        return value;
    }

    /** What was noted since the last call. */
    static Map<Integer, Optional<String>> takeResults() {
        Map<Integer, Optional<String>> results = Map.copyOf(RESULTS);
        RESULTS.clear();
        return results;
    }

    private static boolean agrees(String figure, Object value) {
        Object plain = value instanceof OptionalDouble optional ? optional.orElse(Double.NaN) : value;
        if (!(plain instanceof Number || plain instanceof String)) {
            return false;
        }
        // A text stands for the first number in it. NaN and the infinities have none.
        Matcher number = Pattern.compile(NUMBER).matcher(plain.toString());
        if (!number.find()) {
            return false;
        }
        BigDecimal printed = parse(figure);
        BigDecimal error = parse(number.group()).subtract(printed).abs();
        return error.add(error).compareTo(printed.ulp()) <= 0;
    }

    private static BigDecimal parse(String number) {
        return new BigDecimal(number.replace('−', '-').replace(",", ""));
    }
}
