package org.corrfill.formats.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.corrfill.formats.cells.Brackets;
import org.corrfill.formats.cells.CellRange;
import org.corrfill.formats.cells.DateSystem;
import org.corrfill.formats.cells.ReadSettings;
import org.corrfill.formats.cells.RowSource;
import org.corrfill.formats.entries.EntryCollector;
import org.corrfill.formats.entries.OrderedRows;
import org.corrfill.formats.layout.LayoutChooser;
import org.corrfill.formats.layout.rows.Quantity;
import org.corrfill.formats.lists.BoundRow;
import org.corrfill.formats.lists.BoundsLayout;
import org.corrfill.formats.text.DelimitedReader;
import org.corrfill.formats.workbook.WorkbookReader;
import org.corrfill.formats.workbook.WorkbookReader.SheetReader;

/** Reads a table, whether it is text or a workbook. Each method leaves its stream open. */
public final class TableFile {
    /** How many bytes tell the kind of file. */
    private static final int MAGIC = 6;

    private TableFile() {}

    /** Lends the bytes of a file to a reader. */
    public static <T> T open(Path file, Function<InputStream, T> reader) {
        try (InputStream in = Files.newInputStream(file)) {
            return reader.apply(in);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The entries of a square or a list, not yet checked for what they mean. */
    public static EntryCollector readEntries(
            InputStream in, ReadSettings settings, Quantity quantity, OrderedRows ordered) {
        return collect(in, settings, ordered, (rows, entries) -> LayoutChooser.read(rows, settings, quantity, entries));
    }

    /** The same for any layout. */
    public static EntryCollector collect(
            InputStream in, ReadSettings settings, OrderedRows ordered, BiConsumer<RowSource, EntryCollector> layout) {
        EntryCollector entries = new EntryCollector(settings, ordered);
        boolean guessed = lend(in, settings, false, entries.notes()::add, (sheet, rows, system) -> {
            entries.variables().countDays(system);
            layout.accept(rows, entries);
        });
        if (guessed) {
            entries.notes().guessEncoding();
        }
        return entries;
    }

    /** The rows of a list of bounds. */
    public static void readBounds(
            InputStream in, OrderedRows names, Consumer<BoundRow> bounds, Consumer<String> notes) {
        read(in, ReadSettings.DEFAULTS, notes, system -> {}, rows -> {
            BoundsLayout.read(rows, names, bounds, notes);
            return true;
        });
    }

    /** Lends the rows to any reader, with the notes on them and the way in which a workbook counts days. */
    public static <T> T read(
            InputStream bytes,
            ReadSettings settings,
            Consumer<String> notes,
            Consumer<DateSystem> dates,
            Function<RowSource, T> layout) {
        List<T> result = new ArrayList<>();
        lend(bytes, settings, false, notes, (sheet, rows, system) -> {
            dates.accept(system);
            result.add(layout.apply(rows));
        });
        return result.get(0);
    }

    /**
     * Lends the rows of one sheet, or of each visible one unless one is chosen. Text is one sheet without a name.
     *
     * @return whether the file is text whose encoding was guessed
     */
    public static boolean lend(
            InputStream bytes, ReadSettings settings, boolean each, Consumer<String> notes, SheetReader reader) {
        try {
            return detect(bytes, settings, each, notes, reader);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean detect(
            InputStream bytes, ReadSettings settings, boolean each, Consumer<String> notes, SheetReader layout)
            throws IOException {
        PushbackInputStream in = new PushbackInputStream(bytes, MAGIC);
        byte[] start = in.readNBytes(MAGIC);
        in.unread(start);
        String magic = new String(start, StandardCharsets.ISO_8859_1);
        CellRange range = settings.range();
        SheetReader reader = (sheet, rows, system) -> layout.read(
                sheet,
                new Brackets(settings.furtherUnknowns().tagged(range == null ? rows : range.of(rows)), notes),
                system);
        if (magic.startsWith("PK\3\4") || magic.startsWith("\u00D0\u00CF\u0011\u00E0")) {
            if (settings.encoding() != null) {
                throw new InvalidTableException(Code.OPTION, "The file is a workbook, which states its own encoding.")
                        .with(Remedy.omit(Option.ENCODING));
            }
            WorkbookReader.read(in, settings, each, notes, reader);
            return false;
        }
        if (magic.equals("\u0093NUMPY")) {
            throw new InvalidTableException(
                    Code.FILE_TYPE,
                    "The file is a NumPy array. Save it as CSV,"
                            + " with numpy.savetxt(\"matrix.csv\", numpy.load(\"matrix.npy\"), delimiter=\",\").");
        }
        if (settings.sheet() != null) {
            throw new InvalidTableException(Code.OPTION, "The file is not a workbook, so it has no sheets.")
                    .with(Remedy.omit(Option.SHEET));
        }
        DelimitedReader text = new DelimitedReader(in, settings.encoding(), notes);
        reader.read("", text, DateSystem.FROM_1900);
        return text.isEncodingGuessed();
    }
}
