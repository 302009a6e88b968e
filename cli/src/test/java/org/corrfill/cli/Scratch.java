package org.corrfill.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;

/** A folder of files for a command to read. */
record Scratch(Path folder) {
    String file(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    String pairs(String name, String... rows) {
        return file(name, Run.pairs(rows));
    }

    String bounds(String... rows) {
        return file("bounds.csv", "a,b,lower,upper\n" + String.join("\n", rows) + "\n");
    }

    /** Runs the command that a refusal ends with, and returns the file that it wrote. */
    static String mend(Run refused) {
        refused.assertFailed(2, "\n  corrfill complete ");
        String[] words = Pattern.compile("'([^']*)'|(\\S+)")
                .matcher(refused.err().substring(refused.err().lastIndexOf("  corrfill ")))
                .results()
                .skip(1)
                .map(word -> word.group(1) == null ? word.group(2) : word.group(1))
                .toArray(String[]::new);
        Run mended = Run.of(words);
        assertThat(mended.status()).as(mended.err()).isZero();
        return words[words.length - 1];
    }
}
