package org.corrfill.formats.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Limits;
import org.jspecify.annotations.Nullable;

/** The parts of a workbook's zip file, once they are known to be whole and within the limits. */
final class Archive implements Closeable {
    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> parts = new HashMap<>();
    private final Set<String> merging;

    Archive(SeekableByteChannel bytes) throws IOException {
        zip = ZipFile.builder().setSeekableByteChannel(bytes).get();
        List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
        entries.forEach(part -> parts.put(key(part.getName()), part));
        if (has("content.xml") && has("META-INF/manifest.xml")) {
            throw new InvalidTableException(
                    Code.FILE_TYPE, "The file is an OpenDocument (ODS) spreadsheet. Save it as xlsx or as CSV.");
        }
        if (has("xl/workbook.bin")) {
            throw new InvalidTableException(
                    Code.FILE_TYPE, "The file is a binary xlsb workbook. Save it as xlsx or as CSV.");
        }
        if (!parts.isEmpty() && parts.keySet().stream().allMatch(name -> name.endsWith(".npy"))) {
            throw new InvalidTableException(
                    Code.FILE_TYPE,
                    "The file is a NumPy archive. Save one of its arrays as CSV,"
                            + " with numpy.savetxt(\"matrix.csv\", array, delimiter=\",\").");
        }
        merging = WorkbookLimits.check(zip, entries, bytes.size());
    }

    /** The file itself if there is one, and otherwise a copy of the stream, since a zip file is read from its end. */
    static SeekableByteChannel bytes(InputStream in, @Nullable Path file) throws IOException {
        if (file != null
                && Files.isRegularFile(file)
                && file.getFileSystem().equals(Path.of("").getFileSystem())) {
            return Files.newByteChannel(file);
        }
        // Unix unlinks such a file as it is opened and Windows when the process ends, so no signal leaves it behind.
        SeekableByteChannel copy = Files.newByteChannel(
                Files.createTempFile("corrfill", ".xlsx"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            for (byte[] part = in.readNBytes(1 << 16); part.length > 0; part = in.readNBytes(1 << 16)) {
                if (copy.position() + part.length > Limits.WORKBOOK) {
                    throw Limits.passed(0, "The workbook is larger than", "1 GB");
                }
                for (ByteBuffer rest = ByteBuffer.wrap(part); rest.hasRemaining(); ) {
                    copy.write(rest);
                }
            }
            return copy;
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
    }

    boolean has(String name) {
        return parts.containsKey(key(name));
    }

    /** False spares a sheet the search for merged cells, which are listed after its rows. */
    boolean mayMerge(String name) throws IOException {
        return merging.contains(part(name).getName());
    }

    Xml open(String name) throws IOException {
        return new Xml(zip.getInputStream(part(name)));
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private ZipArchiveEntry part(String name) throws IOException {
        ZipArchiveEntry part = parts.get(key(name));
        if (part == null) {
            throw new IOException("The part " + name + " is missing.");
        }
        return part;
    }

    private static String key(String name) {
        return name.substring(name.startsWith("/") ? 1 : 0).toLowerCase(Locale.ROOT);
    }
}
