package org.corrfill.cli.input;

import java.util.List;
import java.util.stream.Collectors;

/** Command lines for the user to paste into a shell. */
final class Shell {
    private Shell() {}

    static String line(List<String> words) {
        return words.stream().map(Shell::quoted).collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        if (word.matches("[\\w./:=+-]+")) {
            return word;
        }
        StringBuilder text = new StringBuilder("'");
        for (int at = 0; at < word.length(); at++) {
            char c = word.charAt(at);
            if (c == '\'') {
                text.append("'\\''");
            } else if (c < ' ' || c == 0x7f) {
                // Neither a page nor a terminal would show it as it is.
                text.append("'$'\\").append(Integer.toOctalString(c)).append("''");
            } else {
                text.append(c);
            }
        }
        return text.append('\'').toString();
    }
}
