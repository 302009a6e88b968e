package org.corrfill.formats;

import java.io.IOException;
import java.io.PushbackInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Opens a file as rows, whether it is text or a workbook. */
final class Source {
    private Source() {}

    /** The file, if there is one, is what the stream reads. Notes go to the entries. */
    static CorrelationTable read(
            PushbackInputStream in,
            @Nullable Path file,
            ReadOptions options,
            Entries entries,
            Function<Lookahead, CorrelationTable> layout)
            throws IOException {
        byte[] start = in.readNBytes(4);
        in.unread(start);
        String magic = new String(start, StandardCharsets.ISO_8859_1);
        Range range = options.range;
        Function<Rows, CorrelationTable> reader =
                rows -> layout.apply(new Lookahead(range == null ? rows : range.of(rows)));
        if (magic.equals("PK\3\4")) {
            return WorkbookReader.read(in, file, options, entries, reader);
        }
        if (magic.equals("\u00D0\u00CF\u0011\u00E0")) {
            throw new InvalidTableException(
                    "The file is an old xls workbook, or has a password. Save it as xlsx without one, or as CSV.");
        }
        if (options.sheet != null) {
            throw new InvalidTableException("The file is not a workbook, so it has no sheets. Leave out --sheet.");
        }
        return reader.apply(new CsvRows(in, entries));
    }
}
