package org.corrfill.formats.text;

import java.util.regex.Pattern;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;

/** Refuses by name the kinds of text that may hold a matrix, but not as rows of cells. */
final class OtherFormats {
    private static final Pattern JSON =
            Pattern.compile("\\s*+(?:(?:\\[\\s*+)?\\{\\s*+\"[^\"]*+\"\\s*+:|\\[\\s*+\\[\\s*+(?:[-\\d\"]|null|NaN))");
    private static final Pattern ARRAY =
            Pattern.compile("\\s*+(?:(?:np\\.)?(?:array|matrix)\\(\\[|\\[\\[ *+-?\\d\\.\\d*+ )");
    private static final Pattern LATEX = Pattern.compile(
            "(?m)^[ \\t]*+(?:\\\\begin\\{(?:tabular|longtable|array|[pb]?matrix)|[^&\\r\\n]*+&.*\\d\\$? *\\\\\\\\ *$)");

    private OtherFormats() {}

    static void refuse(String start) {
        if (ARRAY.matcher(start).lookingAt()) {
            throw new InvalidTableException(
                    Code.FILE_TYPE,
                    "The file is a printed NumPy array."
                            + " Save it as CSV, with numpy.savetxt(\"matrix.csv\", array, delimiter=\",\").");
        }
        if (JSON.matcher(start).lookingAt()) {
            throw new InvalidTableException(
                    Code.FILE_TYPE,
                    "The file is JSON. Export the table as CSV,"
                            + " as with pandas.read_json(\"matrix.json\").to_csv(\"matrix.csv\").");
        }
        if (start.indexOf('\\') >= 0 && LATEX.matcher(start).find()) {
            throw new InvalidTableException(
                    Code.FILE_TYPE,
                    "The file is a LaTeX table. Export the table as CSV, as with pandas' to_csv in place of"
                            + " to_latex, or keep only its rows, with a comma for each & and without the \\\\.");
        }
    }
}
