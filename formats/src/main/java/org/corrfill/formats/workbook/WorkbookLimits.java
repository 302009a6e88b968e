package org.corrfill.formats.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.corrfill.formats.cells.Limits;

/** Unpacks a workbook without keeping it, to refuse one that is damaged or would exhaust memory or time. */
final class WorkbookLimits {
    /** The most bytes between two tags. */
    static final int RUN = 1 << 20;

    private static final int RATIO = 200;
    private static final int SMALL = 16 << 20;
    private static final int OTHER_PART = 64 << 20;
    /** The last eight letters of mergeCell. */
    private static final long MERGE = 0x65726765_43656C6CL;

    private final Set<String> merging = new HashSet<>();
    private long total;
    /** The last eight bytes, other than the zeros of UTF-16. */
    private long recent;

    private int run;

    private WorkbookLimits() {}

    /** Returns the names of the parts that may list merged cells. */
    static Set<String> check(ZipFile zip, List<ZipArchiveEntry> parts, long size) throws IOException {
        long allowed = Math.min(Limits.WORKBOOK, Math.max(SMALL, RATIO * size));
        WorkbookLimits limits = new WorkbookLimits();
        for (ZipArchiveEntry part : parts) {
            try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(part), new CRC32())) {
                limits.unpack(in, part.getName(), allowed);
                if (in.getChecksum().getValue() != part.getCrc()) {
                    throw new IOException("The checksum of " + part.getName() + " is wrong.");
                }
            }
        }
        return limits.merging;
    }

    private void unpack(InputStream in, String name, long allowed) throws IOException {
        boolean sheet = name.contains("worksheets/");
        boolean strings = name.toLowerCase(Locale.ROOT).contains("sharedstrings");
        byte[] buffer = new byte[1 << 13];
        long before = total;
        run = 0;
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            total += count;
            if (total > allowed) {
                throw Limits.passed(
                        0, "The workbook unpacks to more than", "1 GB, or of " + RATIO + " times its own size");
            }
            if (!sheet && name.endsWith(".xml") && total - before > OTHER_PART) {
                throw Limits.passed(0, "The workbook's texts or styles pass", (OTHER_PART >> 20) + " MB");
            }
            for (int at = 0; at < count; at++) {
                byte b = buffer[at];
                run = b == '<' ? 0 : run + 1;
                if (run > RUN && (sheet || strings) && name.endsWith(".xml")) {
                    throw Limits.passed(0, "A cell of the workbook is longer than", Limits.CELL + " characters");
                }
                recent = b == 0 ? recent : recent << 8 | (b & 0xFF);
                if (recent == MERGE) {
                    merging.add(name);
                }
            }
        }
    }
}
