package org.corrfill.graph;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Names in which {@code *} stands for any text. */
public final class NamePattern {
    private NamePattern() {}

    /**
     * {@return the test for the names that match a pattern}
     *
     * @param pattern such as {@code IR:*}
     */
    public static Predicate<String> of(String pattern) {
        String parts = Stream.of(pattern.split("\\*+", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
        return Pattern.compile(parts, Pattern.DOTALL).asMatchPredicate();
    }
}
