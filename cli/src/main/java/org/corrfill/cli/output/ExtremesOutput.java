package org.corrfill.cli.output;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.corrfill.cli.input.SideFile;
import org.corrfill.cli.io.Json;
import org.corrfill.cli.io.OutputFile;
import org.corrfill.cli.io.Outputs;
import org.corrfill.cli.io.Streams;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.Extremes;
import org.corrfill.formats.ExtremesResult;
import org.corrfill.formats.FigureText;
import org.corrfill.formats.HtmlReport;
import org.corrfill.formats.InputTables;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The answer of {@code extremes}, with the matrices of its ends and its report. */
public final class ExtremesOutput {
    @Option(names = "--lowest", paramLabel = "OUT", description = "Write the matrix of the least value to this file.")
    @Nullable
    String lowest;

    @Option(names = "--highest", paramLabel = "OUT", description = "Write that of the greatest to this one.")
    @Nullable
    String highest;

    @Option(names = "--report", paramLabel = "OUT.html", description = "Also write a page that shows the range.")
    @Nullable
    String report;

    @Option(
            names = "--json",
            description = "Answer in JSON, with the keys value, lowest, highest, lowerBound, upperBound and pairs.")
    boolean json;

    record ExtremesJson(
            double value,
            double lowest,
            double highest,
            double lowerBound,
            double upperBound,
            List<Extremes.Driver> pairs) {}

    /** Refuses, before anything is read, outputs that cannot be written or that would replace another file. */
    public void prepare(Streams streams, List<SideFile> files) {
        OutputSettings.prepareOthers(streams, "-", files, report, ends().toArray(String[]::new));
    }

    /** Refuses, before it is solved, an input whose matrices the formats cannot hold. */
    public void requireFit(InputTables known) {
        ends().forEach(name -> to(name).requireFit(known));
    }

    private Stream<String> ends() {
        return Stream.of(lowest, highest).flatMap(Stream::ofNullable);
    }

    /** Writes the files, all or none, and then the answer. */
    public void write(Streams streams, String noun, ExtremesResult result, Supplier<HtmlReport> page) {
        Extremes found = result.extremes();
        try (Outputs outputs = new Outputs(streams)) {
            if (report != null) {
                outputs.add(OutputFile.of(report), page.get()::write);
            }
            if (lowest != null) {
                outputs.add(OutputFile.of(lowest), to(lowest).content(result.at(found.lowest())));
            }
            if (highest != null) {
                outputs.add(OutputFile.of(highest), to(highest).content(result.at(found.highest())));
            }
            outputs.commit();
        }
        streams.print(json ? json(found) : text(noun, found));
    }

    private static OutputSettings to(String name) {
        OutputSettings settings = new OutputSettings();
        settings.output = name;
        return settings;
    }

    private static String json(Extremes found) {
        Extremes.End low = found.lowest();
        Extremes.End high = found.highest();
        return Json.of(new ExtremesJson(
                found.value(), low.value(), high.value(), low.bound(), high.bound(), found.drivers(Summary.LISTED)));
    }

    private static String text(String noun, Extremes found) {
        double span = found.highest().value() - found.lowest().value();
        if (span == 0) {
            return "The " + noun + " is " + Summary.number(found.value())
                    + " in every valid matrix that is allowed, so nothing rests on the completion.";
        }
        // Only the digits that are proved.
        int decimals = Math.max(0, 5 - (int) Math.floor(Math.log10(span)));
        DoubleFunction<String> shown = x -> FigureText.of(
                BigDecimal.valueOf(x).setScale(decimals, RoundingMode.HALF_EVEN).doubleValue(), span / 100);
        double gap = Math.max(
                found.lowest().value() - found.lowest().bound(),
                found.highest().bound() - found.highest().value());
        StringBuilder text = new StringBuilder("The " + noun + " is " + shown.apply(found.value())
                + " at the completion, and can be from "
                + shown.apply(found.lowest().value()) + " to "
                + shown.apply(found.highest().value()) + ".\nDual bounds prove both ends to " + Summary.number(gap)
                + ".\nThe unknown pairs to calibrate next, by their share of the span between the two ends' matrices:");
        for (Extremes.Driver pair : found.drivers(Summary.LISTED)) {
            text.append(String.format(
                    Locale.ROOT,
                    "\n  %5.1f%%  (%s,%s) %s",
                    100 * pair.share(),
                    pair.a(),
                    pair.b(),
                    Summary.span(pair.atLowest(), pair.atHighest())));
        }
        return text.toString();
    }
}
