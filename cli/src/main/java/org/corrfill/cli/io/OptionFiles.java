package org.corrfill.cli.io;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.io.StreamTokenizer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.input.XmlStreamReader;

/** Replaces {@code @FILE} by that file's words. The syntax is picocli's, which cannot skip a byte order mark. */
public final class OptionFiles {
    private OptionFiles() {}

    public static String[] expand(String[] args) {
        return Stream.of(args).flatMap(word -> expand(word, List.of())).toArray(String[]::new);
    }

    private static Stream<String> expand(String word, List<String> open) {
        if (word.startsWith("@@")) {
            return Stream.of(word.substring(1));
        }
        if (!word.startsWith("@") || !new File(word.substring(1)).exists()) {
            return Stream.of(word);
        }
        if (open.contains(word)) {
            throw new IllegalArgumentException(word + " names itself.");
        }
        List<String> words = new ArrayList<>();
        try (Reader text = XmlStreamReader.builder().setPath(word.substring(1)).get()) {
            StreamTokenizer tokens = new StreamTokenizer(text);
            tokens.resetSyntax();
            tokens.wordChars(' ' + 1, 255);
            tokens.whitespaceChars(0, ' ');
            tokens.quoteChar('"');
            tokens.quoteChar('\'');
            tokens.commentChar('#');
            while (tokens.nextToken() != StreamTokenizer.TT_EOF) {
                words.add(tokens.sval);
            }
        } catch (IOException e) {
            throw new IllegalArgumentException("Cannot read the options in " + word + ": " + e.getMessage(), e);
        }
        List<String> inner = Stream.concat(open.stream(), Stream.of(word)).toList();
        return words.stream().flatMap(next -> expand(next, inner));
    }
}
