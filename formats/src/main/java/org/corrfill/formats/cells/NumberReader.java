package org.corrfill.formats.cells;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.corrfill.formats.InvalidTableException;
import org.corrfill.formats.InvalidTableException.Code;
import org.corrfill.formats.ReadOptions;
import org.corrfill.formats.Remedy;
import org.corrfill.formats.Remedy.Option;
import org.jspecify.annotations.Nullable;

/** Reads a table's numbers as people write them, and sees to it that their decimal mark is beyond doubt. */
public final class NumberReader {
    private static final Set<String> UNKNOWN =
            Set.of("na nan #n/a n/a n.a. <na> null none ? - -- --- – — − ‐ ‑".split(" ", -1));
    private static final Remedy[] MARKS = {
        Remedy.use(Option.DECIMAL, "POINT").when("For decimal points"),
        Remedy.use(Option.DECIMAL, "COMMA").when("For decimal commas")
    };
    private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}(?:,\\d{3})++(?:\\.\\d*+)?(?:e-2)?");

    private static final Pattern BRACKETED =
            Pattern.compile("\\( *+((?:[\\d.,]*\\d)(?:[eE][-+]?\\d++)?) *+(%?)\\** *+\\)(%?)\\**");

    private final ReadOptions.Decimal mark;
    private final Unknowns unknowns;
    private long furtherUnknowns;
    private boolean brackets;
    private boolean surelyPoint;
    private boolean surelyComma;
    private @Nullable Cell doubtfulPoint;
    private @Nullable Cell doubtfulComma;
    private boolean semicolons;
    private double decimals;

    public NumberReader(ReadOptions.Decimal mark) {
        this(mark, new Unknowns(List.of(), mark));
    }

    public NumberReader(ReadOptions.Decimal mark, Unknowns unknowns) {
        this.mark = mark;
        this.unknowns = unknowns;
    }

    public static boolean isUnknown(String text) {
        return text.isEmpty()
                || Tag.UNKNOWN.isOn(text)
                || (text.length() <= 4 && UNKNOWN.contains(text.toLowerCase(Locale.ROOT)));
    }

    public static boolean isNumber(String text) {
        return !Double.isNaN(guess(text));
    }

    /** Whether the text is a number, or would be one if its brackets were a minus sign. */
    public static boolean looksLikeNumber(String text) {
        return isNumber(text) || isBracketed(text);
    }

    /** Whether the text is a number with decimals or a percent sign in brackets. A whole one is a label or a count. */
    public static boolean isBracketed(String text) {
        return !text.isEmpty()
                && text.charAt(0) == '('
                && BRACKETED.matcher(text).matches()
                && (text.contains(".") || text.contains(",") || text.contains("%"))
                && isNumber(Tag.NEGATIVE.on(text));
    }

    /** The decimal places of a number as it is written, or 0 if its decimal mark is in doubt. */
    public static double places(String text) {
        String digits = bare(isBracketed(text) ? Tag.NEGATIVE.on(text) : text).replace(',', '.');
        return Double.isNaN(plain(digits)) ? 0 : PlainDecimal.places(digits);
    }

    /** The value under one decimal mark if that gives one, and otherwise as guessed. */
    static double value(String text, ReadOptions.Decimal mark) {
        double value = plain(digits(bare(text), mark));
        return Double.isNaN(value) ? guess(text) : value;
    }

    /** The value under whichever decimal mark gives one, or NaN. */
    public static double guess(String text) {
        String bare = bare(text);
        double value = plain(bare.replace(',', '.'));
        if (Double.isNaN(value) && bare.length() > 6 && (bare.contains(",") || bare.contains("."))) {
            value = plain(ungrouped(bare));
            return Double.isNaN(value) ? plain(ungrouped(swapped(bare))) : value;
        }
        return value;
    }

    /** The guess, or NaN for an unknown that the options add. It says nothing about the table's decimal mark. */
    public double peek(String text) {
        double value = guess(text);
        return unknowns.has(value) ? Double.NaN : value;
    }

    /** The value of a plain decimal once the mark is known to be a point, which is quick. Otherwise NaN. */
    public double readIfSure(String text) {
        double value = surelyPoint && mark != ReadOptions.Decimal.COMMA ? plain(text) : Double.NaN;
        return Double.isFinite(value) && !unknowns.has(value) ? value : Double.NaN;
    }

    /** The finite value of a cell, or NaN for an unknown. The two names are for messages. */
    public double read(Row row, int column, String rowName, String columnName) {
        String text = row.cell(column);
        double value = readIfSure(text);
        if (!Double.isNaN(value)) {
            return counted(value, text);
        }
        semicolons = row.separator() == ';';
        furtherUnknowns += Tag.UNKNOWN.isOn(text) ? 1 : 0;
        brackets |= Tag.NEGATIVE.isOn(text);
        return isUnknown(text) ? Double.NaN : read(new Cell(row.line(), rowName, columnName, text), bare(text));
    }

    /** The value of a {@link PlainDecimal}, or NaN for a blank. */
    public double readPlain(Cell cell) {
        double value = PlainDecimal.parse(cell);
        if (Math.abs(value) > 0) {
            decimals = Math.max(decimals, PlainDecimal.places(cell.text()));
        }
        return value;
    }

    /** How many cells were unknown by a spelling that the options add. */
    public long furtherUnknowns() {
        return furtherUnknowns;
    }

    /** Whether a number was negative by its brackets. */
    public boolean hasBrackets() {
        return brackets;
    }

    /** The most decimal places of any number but 0 and 1, which fill diagonals and padding. */
    public double decimals() {
        return decimals;
    }

    /** Refuses a number such as 1,234 unless the rest of the table shows what it means. */
    public void requireCertain() {
        Cell doubtful = surelyComma && !surelyPoint ? null : doubtfulComma;
        if (doubtful == null && (surelyComma || (semicolons && !surelyPoint))) {
            doubtful = doubtfulPoint;
        }
        if (doubtful != null) {
            throw doubtful.invalid(Code.NUMBER, "could have a decimal mark or a thousands separator.")
                    .with(MARKS);
        }
    }

    private double read(Cell cell, String bare) {
        String digits = digits(bare, mark);
        double value = plain(digits);
        if (Double.isNaN(value)) {
            throw isNumber(bare)
                    ? cell.invalid(Code.NUMBER, "is not a number with this decimal mark.")
                            .with(MARKS)
                    : notANumber(cell);
        }
        if (isFurtherUnknown(value)) {
            return Double.NaN;
        }
        if (Double.isInfinite(value)) {
            throw cell.invalid(Code.NUMBER, "is too large a number. Correct it.");
        }
        if (mark == ReadOptions.Decimal.AUTO) {
            weigh(
                    cell,
                    bare,
                    Math.abs(value) >= 1
                            && GROUPED.matcher(bare.replace('.', ',')).matches());
        } else {
            surelyPoint = true;
        }
        return counted(value, digits);
    }

    private boolean isFurtherUnknown(double value) {
        boolean unknown = unknowns.has(value);
        furtherUnknowns += unknown ? 1 : 0;
        return unknown;
    }

    private static InvalidTableException notANumber(Cell cell) {
        String text = cell.text();
        if (DateSystem.isIso(text)) {
            return cell.invalid(
                    Code.NUMBER,
                    "is a date, not a number. If it is a value in a workbook, give its cell a number's format.");
        }
        if (BRACKETED.matcher(text).matches()) {
            return cell.invalid(
                    Code.NUMBER,
                    "is not a number here, since its brackets could mean a negative, or a p-value or the like."
                            + " Write a negative with a minus sign, and remove anything else.");
        }
        // Text with a digit is more likely a mistyped number, which must not be lost.
        boolean word = text.startsWith("#DIV") || text.chars().noneMatch(Character::isDigit);
        InvalidTableException fault = cell.invalid(Code.NUMBER, PlainDecimal.NOT_A_NUMBER);
        return word ? fault.with(Unknowns.remedy(text)) : fault;
    }

    private static String digits(String bare, ReadOptions.Decimal mark) {
        return switch (mark) {
            case POINT -> ungrouped(bare);
            case COMMA -> ungrouped(swapped(bare));
            case AUTO -> bare.replace(',', '.');
        };
    }

    private void weigh(Cell cell, String bare, boolean doubtful) {
        if (bare.indexOf(',') >= 0) {
            surelyComma |= !doubtful;
            doubtfulComma = doubtful && doubtfulComma == null ? cell : doubtfulComma;
        } else if (bare.indexOf('.') >= 0) {
            surelyPoint |= !doubtful;
            doubtfulPoint = doubtful && doubtfulPoint == null ? cell : doubtfulPoint;
        }
    }

    private double counted(double value, String digits) {
        // Beyond 17 places a double has no more to lose, which spares large tables the count.
        if (value != 0 && value != 1 && (decimals < 17 || Math.abs(value) < 1e-4)) {
            decimals = Math.max(decimals, PlainDecimal.places(digits));
        }
        return value;
    }

    /** Without stars, with an ASCII minus, and with an exponent for a percent sign, so that 7% is exactly 0.07. */
    private static String bare(String text) {
        if (Tag.NEGATIVE.isOn(text)) {
            return bare(BRACKETED.matcher(Tag.off(text)).replaceFirst("-$1$2$3"));
        }
        int end = text.length();
        while (end > 0 && ("*∗†‡".indexOf(text.charAt(end - 1)) >= 0 || Row.isPadding(text.charAt(end - 1)))) {
            end--;
        }
        String bare = text.substring(0, end).replace('−', '-').replace('–', '-');
        return bare.endsWith("%") ? Row.withoutPadding(bare.substring(0, end - 1)) + "e-2" : bare;
    }

    private static String swapped(String text) {
        return text.replace('\0', '?').replace('.', '\0').replace(',', '.').replace('\0', ',');
    }

    private static String ungrouped(String text) {
        return text.indexOf(',') >= 0 && GROUPED.matcher(text).matches() ? text.replace(",", "") : text;
    }

    /** The value of a decimal with a point, or NaN. Java would also take 1d, 0x1p-1 and Infinity. */
    static double plain(String text) {
        int last = text.length() - 1;
        if (last < 0 || text.charAt(0) > '9' || text.charAt(0) < '+' || text.charAt(last) > '9') {
            return Double.NaN;
        }
        if (text.charAt(last) < '.'
                || (last > 2 && ((text.charAt(1) | 0x20) == 'x' || (text.charAt(2) | 0x20) == 'x'))) {
            return Double.NaN;
        }
        try {
            return JavaDoubleParser.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
