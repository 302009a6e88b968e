package org.corrfill.formats.workbook;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.apache.poi.openxml4j.util.ZipSecureFile;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.cells.Limits;
import org.jspecify.annotations.Nullable;

/** A copy of an xlsx workbook's zip file, which is known to be whole and within the limits. POI checks neither. */
final class Archive implements Closeable {
    private static final int RATIO = 200;
    private static final int SMALL = 16 << 20;
    private static final int OTHER_PART = 64 << 20;
    /** The most bytes between two tags. */
    private static final int RUN = 1 << 20;
    /** The last eight letters of mergeCell. */
    private static final long MERGE = 0x65726765_43656C6CL;
    /** The letters rPh and a space, with which a phonetic guide's tag starts. */
    private static final int PHONETIC = 0x72506820;

    private static final int HEAD = 200;
    private static final Pattern DECLARED = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([\\w.-]+)");

    private final Path copy;
    private long room;
    private boolean merges;

    Archive(byte[] bytes) throws IOException {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes))
                .get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            refuseOtherFormats(parts.stream().map(ZipArchiveEntry::getName).toList());
            if (parts.size() > ZipSecureFile.getMaxFileCount()) {
                throw Limits.passed(0, "The workbook has more than", ZipSecureFile.getMaxFileCount() + " parts");
            }
            room = Math.min(Limits.WORKBOOK, Math.max(SMALL, (long) RATIO * bytes.length));
            for (ZipArchiveEntry part : parts) {
                try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
                    check(in, part.getName().toLowerCase(Locale.ROOT));
                    if (in.getChecksum().getValue() != part.getCrc()) {
                        throw new IOException("The checksum of " + part.getName() + " is wrong.");
                    }
                }
            }
            try {
                copy = copy(zip, parts);
            } catch (IOException e) {
                throw new UncheckedIOException(
                        new IOException("The workbook's temporary copy cannot be written: " + e, e));
            }
        }
    }

    /** The streaming reader needs a file, and may write to one that it fails to open. So it gets a copy. */
    File file() {
        return copy.toFile();
    }

    /** False spares the sheets a search for merged cells, which are listed after the rows. */
    boolean mayMerge() {
        return merges;
    }

    @Override
    public void close() throws IOException {
        Files.deleteIfExists(copy);
    }

    /** The copy is not compressed, since POI's own limit on that is tighter, and holds for the whole JVM. */
    private static Path copy(ZipFile zip, List<ZipArchiveEntry> parts) throws IOException {
        Path file = Files.createTempFile("corrfill", ".xlsx");
        file.toFile().deleteOnExit();
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            out.setLevel(Deflater.NO_COMPRESSION);
            for (ZipArchiveEntry part : parts) {
                out.putNextEntry(new ZipEntry(part.getName()));
                try (InputStream in = new BufferedInputStream(zip.getInputStream(part))) {
                    if (part.getName().toLowerCase(Locale.ROOT).endsWith(".xml")) {
                        copyXml(in, out);
                    } else {
                        in.transferTo(out);
                    }
                }
            }
        } catch (IOException e) {
            Files.deleteIfExists(file);
            throw e;
        }
        return file;
    }

    /**
     * Java's XML parser prints to standard error when it meets bytes that are not in the part's encoding. So each
     * becomes a zero, which the parser refuses in silence. A part that is never parsed thus does no harm.
     */
    private static void copyXml(InputStream in, OutputStream out) throws IOException {
        in.mark(HEAD);
        Charset charset = strictEncoding(new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1));
        in.reset();
        if (charset == null) {
            in.transferTo(out);
            return;
        }
        CharsetDecoder decoder =
                charset.newDecoder().onMalformedInput(CodingErrorAction.REPLACE).replaceWith("\0");
        Writer text = new OutputStreamWriter(out, charset);
        new InputStreamReader(in, decoder).transferTo(text);
        text.flush();
    }

    /** The encoding of XML that starts with these bytes, or null if it is one that Java's parser does not check. */
    private static @Nullable Charset strictEncoding(String head) {
        if (head.startsWith("\u00FE\u00FF") || head.startsWith("\0<\0?")) {
            return StandardCharsets.UTF_16BE;
        }
        if (head.startsWith("\u00FF\u00FE") || head.startsWith("<\0?\0")) {
            return StandardCharsets.UTF_16LE;
        }
        Matcher declared = DECLARED.matcher(head);
        return switch (declared.find() ? declared.group(1).toUpperCase(Locale.ROOT) : "UTF-8") {
            case "UTF-8" -> StandardCharsets.UTF_8;
            case "US-ASCII", "ASCII" -> StandardCharsets.US_ASCII;
            default -> null;
        };
    }

    private static void refuseOtherFormats(List<String> names) {
        if (names.contains("content.xml") && names.contains("META-INF/manifest.xml")) {
            throw new InvalidTableException(
                    Code.FILE_TYPE, "The file is an OpenDocument (ODS) spreadsheet. Save it as xlsx or as CSV.");
        }
        if (names.contains("xl/workbook.bin")) {
            throw new InvalidTableException(
                    Code.FILE_TYPE, "The file is a binary xlsb workbook. Save it as xlsx or as CSV.");
        }
        if (!names.isEmpty() && names.stream().allMatch(name -> name.endsWith(".npy"))) {
            throw new InvalidTableException(
                    Code.FILE_TYPE,
                    "The file is a NumPy archive. Save one of its arrays as CSV,"
                            + " with numpy.savetxt(\"matrix.csv\", array, delimiter=\",\").");
        }
    }

    private void check(InputStream in, String name) throws IOException {
        boolean xml = name.endsWith(".xml");
        boolean sheet = xml && name.contains("worksheets/");
        boolean cells = sheet || (xml && name.contains("sharedstrings"));
        byte[] buffer = new byte[1 << 13];
        long before = room;
        int run = 0;
        // The last eight bytes, other than the zeros of UTF-16.
        long recent = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            room -= count;
            if (room < 0) {
                throw Limits.passed(
                        0, "The workbook unpacks to more than", "1 GB, or of " + RATIO + " times its own size");
            }
            if (xml && !sheet && before - room > OTHER_PART) {
                throw Limits.passed(0, "The workbook's texts or styles pass", (OTHER_PART >> 20) + " MB");
            }
            for (int at = 0; at < count; at++) {
                byte b = buffer[at];
                run = b == '<' ? 0 : run + 1;
                if (cells && run > RUN) {
                    throw Limits.passed(0, "A cell of the workbook is longer than", Limits.CELL + " characters");
                }
                recent = b == 0 ? recent : recent << 8 | (b & 0xFF);
                merges |= recent == MERGE;
                // The streaming reader would join the guide to the label.
                if (sheet && (int) recent == PHONETIC && (run == 4 || (byte) (recent >> 32) == ':')) {
                    throw new InvalidTableException(
                            Code.FILE_TYPE,
                            "The workbook has phonetic guides in inline text, which cannot be"
                                    + " told from the labels. Save it again with Excel, or as CSV.");
                }
            }
        }
    }
}
