package org.corrfill.cli.input;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.corrfill.formats.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which cells of a file to read, and how. */
public class CellOptions {
    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of a workbook, by name or number.")
    @Nullable
    String sheet;

    @Option(names = "--range", paramLabel = "CELLS", description = "The table's cells with its labels, as in D6:K13.")
    @Nullable
    String range;

    @Option(names = "--column", paramLabel = "TITLE", description = "The values of a list, by title or number.")
    @Nullable
    String column;

    @Option(
            names = "--decimal",
            paramLabel = "point|comma",
            description = "The decimal mark, if FILE leaves it in doubt.")
    ReadOptions.Decimal decimal = ReadOptions.Decimal.AUTO;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The encoding of text, such as windows-1250.")
    @Nullable
    String encoding;

    @Option(
            names = "--unknown",
            paramLabel = "TEXT",
            description = "A further spelling of an unknown value, which may be 0. Repeat it for several.")
    List<String> unknowns = new ArrayList<>();

    public ReadOptions options() {
        ReadOptions options = ReadOptions.defaults().withDecimal(decimal);
        options = sheet == null ? options : options.withSheet(sheet);
        options = range == null ? options : options.withRange(range);
        options = encoding == null ? options : options.withEncoding(charset(encoding));
        for (String unknown : unknowns) {
            options = options.withUnknown(unknown);
        }
        return column == null ? options : options.withColumn(column);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "--encoding is a name such as UTF-8, windows-1250, Shift_JIS or GBK, not " + name + ".", e);
        }
    }
}
