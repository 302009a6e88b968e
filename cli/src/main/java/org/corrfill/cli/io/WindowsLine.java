package org.corrfill.cli.io;

import java.nio.charset.Charset;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * On Windows, Java turns each letter of an argument that the system's code page lacks into a question mark. It then
 * takes that for a wildcard, which may match other files. So corrfill.cmd also hands over the line as it was typed.
 */
public final class WindowsLine {
    private WindowsLine() {}

    /** The arguments that Java passed, unless it lost letters. */
    public static String[] restore(String[] args) {
        return restore(args, System.getenv("CORRFILL_LINE"), System.getProperty("sun.jnu.encoding", "US-ASCII"));
    }

    static String[] restore(String[] args, @Nullable String line, String codePage) {
        if (line == null || Charset.forName(codePage).newEncoder().canEncode(line)) {
            return args;
        }
        return Pattern.compile("(?:[^\\s\"]+|\"[^\"]*\"?)+")
                .matcher(line)
                .results()
                .map(word -> word.group().replace("\"", ""))
                .toArray(String[]::new);
    }
}
