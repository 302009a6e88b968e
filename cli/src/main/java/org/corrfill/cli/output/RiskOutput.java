package org.corrfill.cli.output;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.corrfill.cli.io.Json;
import org.corrfill.cli.io.Summary;
import org.corrfill.completion.PriceRisk;
import org.corrfill.completion.Sensitivity;
import org.corrfill.formats.RiskResult;

/** The answer of {@code risk}. */
public record RiskOutput(RiskResult result) {
    record RisksJson(List<RiskJson> risks, List<PriceRisk.Bucket> buckets, List<List<String>> withoutDerivative) {}

    record RiskJson(String a, String b, double risk, String source) {}

    public String json() {
        PriceRisk<String> risk = result.risk();
        return Json.of(new RisksJson(
                risk.inputs().stream()
                        .map(one -> new RiskJson(one.a(), one.b(), one.derivative(), one.prior() ? "prior" : "given"))
                        .toList(),
                risk.buckets(),
                risk.withoutDerivative().stream()
                        .map(one -> List.of(one.a(), one.b()))
                        .toList()));
    }

    /** Every figure has the decimals that give the largest five digits. */
    public String text() {
        PriceRisk<String> risk = result.risk();
        double largest = Stream.concat(risk.inputs().stream(), risk.direct().stream())
                .mapToDouble(one -> Math.abs(one.derivative()))
                .filter(size -> size > 0)
                .max()
                .orElse(1);
        int decimals = Math.max(0, 4 - (int) Math.floor(Math.log10(largest)));
        DoubleFunction<String> shown = x -> String.format(
                Locale.ROOT,
                "%12s",
                BigDecimal.valueOf(x).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString());
        List<String> lines = new ArrayList<>();
        result.matrix().repair().map(Summary::repair).ifPresent(lines::add);
        String prior = result.matrix().job().history().isPresent() ? "the history" : "the prior";
        for (boolean ofPrior : new boolean[] {false, true}) {
            List<Sensitivity<String>> own = risk.inputs().stream()
                    .filter(one -> one.prior() == ofPrior && !Double.isNaN(one.derivative()))
                    .toList();
            if (!own.isEmpty()) {
                lines.add("The risk to " + (ofPrior ? prior : "the given pairs") + " is "
                        + shown.apply(own.stream()
                                        .mapToDouble(Sensitivity::derivative)
                                        .sum())
                                .strip() + " in all, per unit of correlation:");
                own.stream()
                        .filter(one -> isVisible(one.derivative(), decimals))
                        .limit(Summary.LISTED)
                        .forEach(one -> lines.add(shown.apply(one.derivative()) + "  " + pair(one)));
            }
        }
        lines.add("By asset class:\n        risk      direct");
        risk.buckets().stream()
                .filter(one -> isVisible(one.risk(), decimals) || isVisible(one.direct(), decimals))
                .forEach(one -> lines.add(
                        shown.apply(one.risk()) + shown.apply(one.direct()) + "  " + one.a() + " with " + one.b()));
        if (!risk.withoutDerivative().isEmpty()) {
            lines.add("These have no derivative, since they cannot move both ways, and are in no total: "
                    + Summary.names(risk.withoutDerivative().stream()
                            .map(RiskOutput::pair)
                            .toList()) + ".");
        }
        return String.join("\n", lines);
    }

    private static boolean isVisible(double value, int decimals) {
        return Math.abs(value) > Math.pow(10, -decimals) / 2;
    }

    private static String pair(Sensitivity<String> one) {
        return "(" + one.a() + "," + one.b() + ")";
    }
}
