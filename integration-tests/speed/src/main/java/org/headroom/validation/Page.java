package org.headroom.validation;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fills the validation page's template with Headroom's figures, beside Palmintier and Webster's.
 */
final class Page {
  static final String MERIT = "-merit-order";
  static final List<String> CAPS = List.of("null", "141", "94", "47");

  private static final List<String> STANDARDS = List.of("0", "20", "40", "60");
  private static final String GT = "new_ng_gt";
  private static final String NUCLEAR = "new_nuclear";

  private final Path work;

  /** A row of Table II, with the paper's figure for each of its three columns. */
  private record Row(String name, ToDoubleFunction<Plan> figure, List<String> paper) {
    Row(
        String name,
        ToDoubleFunction<Plan> figure,
        String committed,
        String predicted,
        String operated) {
      this(name, figure, List.of(committed, predicted, operated));
    }
  }

  Page(Path work) {
    this.work = work;
  }

  String text() throws IOException {
    try (InputStream template = requireNonNull(Page.class.getResourceAsStream("validation.md"))) {
      return new String(template.readAllBytes(), StandardCharsets.UTF_8)
          .replace("{small}", small())
          .replace("{table}", table())
          .replace("{shedding}", grid(1, (rps, cap) -> committed(rps, cap).shedPercent()))
          .replace(
              "{costs}", grid(0, (rps, cap) -> committed(rps, cap).get("total_cost_usd") / 1e6))
          .replace("{distances}", grid(1, this::distance))
          .replace("{seconds}", grid(0, (rps, cap) -> committed(rps, cap).get("seconds")))
          .replace("{weather}", weather())
          .replace("{trends}", trends())
          .replace(
              "{times}",
              Stream.of("grid", "grid" + MERIT, "weather", "weather" + MERIT)
                  .map(this::time)
                  .collect(Collectors.joining("\n")));
    }
  }

  private static String figure(double value, int decimals) {
    return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, "%,." + decimals + "f", value);
  }

  private static String line(Stream<String> cells) {
    return cells.collect(Collectors.joining(" | ", "| ", " |"));
  }

  private static String line(String... cells) {
    return line(Stream.of(cells));
  }

  private String small() {
    return Stream.of(
            small("5 weeks", "timeseries.csv", "3,049.35 | wind 19, CC 4, GT 5 | 24.93 | 108"),
            small(
                "14 weeks",
                "timeseries-14-weeks.csv",
                "2,975.46 | wind 18, coal 1, CC 3, GT 3 | 27.18 | 682"))
        .collect(Collectors.joining("\n"));
  }

  private String small(String name, String series, String authors) {
    Plan plan = Plan.of(work.resolve("small"), series);
    String build =
        plan.json()
            .path("generators")
            .valueStream()
            .filter(each -> each.path("new_units").asInt() > 0)
            .map(each -> each.path("name").asText() + " " + each.path("new_units").asInt())
            .collect(Collectors.joining(", "));
    return line(name + ", the authors", authors)
        + "\n"
        + line(
            name + ", Headroom",
            figure(plan.get("total_cost_usd") / 1e6, 2),
            build,
            figure(plan.get("co2_mt"), 2),
            figure(plan.get("seconds"), 0));
  }

  private static List<Row> rows() {
    return List.of(
        new Row("New wind, GW", plan -> plan.newGw("new_wind"), "26", "22.3", ""),
        new Row("New GT, GW", plan -> plan.newGw(GT), "8.4", "0", ""),
        new Row("New CC, GW", plan -> plan.newGw("new_ng_cc"), "18", "20.4", ""),
        new Row("New nuclear, GW", plan -> plan.newGw(NUCLEAR), "8.9", "15.7", ""),
        new Row("New coal and capture, GW", plan -> plan.newGw("new_coal|.*_ccs"), "0", "0", ""),
        new Row("Wind, TWh", plan -> plan.twh(".*wind"), "67.5", "61.9", "46.3"),
        new Row("New CC, TWh", plan -> plan.twh("new_ng_cc"), "105", "90.9", "90.4"),
        new Row("Old CC, TWh", plan -> plan.twh("old_ng_cc"), "28.3", "11.3", "28.3"),
        new Row("New GT, TWh", plan -> plan.twh(GT), "5.7", "0", "0"),
        new Row("Old GT, TWh", plan -> plan.twh("old_ng_gt"), "2.4", "0", "1.8"),
        new Row("Old gas steam, TWh", plan -> plan.twh("old_ng_st"), "0.8", "0.1", "28"),
        new Row("Old coal, TWh", plan -> plan.twh("old_coal.*"), "6.1", "1.2", "25"),
        new Row("New nuclear, TWh", plan -> plan.twh(NUCLEAR), "70.6", "120.9", "8.8"),
        new Row("Old nuclear, TWh", plan -> plan.twh("old_nuclear"), "20.3", "20.4", "2.7"),
        new Row("Wind shed, TWh", plan -> plan.get("curtailed_gwh") / 1000, "2.9", "0", "15.6"),
        new Row("Unserved, GWh", plan -> plan.get("unserved_gwh"), "0.6", "0", "75,400"),
        new Row("CO2, Mt", plan -> plan.get("co2_mt"), "58.9", "36.9", "89"),
        new Row("Reserve shortfall, GWh", plan -> plan.get("reserve_shortfall_gwh"), "", "", ""),
        new Row("Cost, M$", plan -> plan.get("total_cost_usd") / 1e6, "", "", ""),
        new Row("Proven gap, %", plan -> 100 * plan.get("gap"), "", "", ""),
        new Row("Seconds", plan -> plan.get("seconds"), "", "", ""));
  }

  private String table() {
    List<Plan> plans =
        List.of(
            Plan.of(work.resolve("table"), "published-uc"),
            Plan.of(work.resolve("table"), "published-merit-order"),
            Plan.of(work.resolve("operated"), "published-merit-order-actual"));
    return rows().stream()
        .map(
            row ->
                line(
                    Stream.concat(
                        Stream.of(row.name()),
                        IntStream.range(0, plans.size())
                            .mapToObj(
                                c ->
                                    row.paper().get(c)
                                        + " | "
                                        + figure(
                                            row.figure().applyAsDouble(plans.get(c)),
                                            row.name().contains("gap") ? 2 : 1)))))
        .collect(Collectors.joining("\n"));
  }

  private Plan committed(String rps, String cap) {
    return Plan.of(work.resolve("grid"), rps, cap);
  }

  private Plan merit(String rps, String cap) {
    return Plan.of(work.resolve("grid" + MERIT), rps, cap);
  }

  private double distance(String rps, String cap) {
    return committed(rps, cap).distanceGw(merit(rps, cap));
  }

  private static String grid(int decimals, ToDoubleBiFunction<String, String> cell) {
    return "| RPS | No cap | 141 Mt | 94 Mt | 47 Mt |\n|---|---|---|---|---|\n"
        + STANDARDS.stream()
            .map(
                rps ->
                    line(
                        Stream.concat(
                            Stream.of(rps + "%"),
                            CAPS.stream()
                                .map(cap -> figure(cell.applyAsDouble(rps, cap), decimals)))))
            .collect(Collectors.joining("\n"));
  }

  private static Stream<String> years() {
    return IntStream.rangeClosed(2007, 2011).mapToObj(year -> "weather-" + year);
  }

  private String weather() {
    return years()
        .map(
            year -> {
              Plan plan = Plan.of(work.resolve("weather"), year);
              Plan merit = Plan.of(work.resolve("weather" + MERIT), year);
              return line(
                  year.replace("weather-", ""),
                  figure(plan.newGw(GT), 1),
                  figure(merit.newGw(GT), 1),
                  figure(plan.newGw(NUCLEAR), 1),
                  figure(merit.newGw(NUCLEAR), 1),
                  figure(plan.get("total_cost_usd") / 1e6, 0),
                  figure(plan.get("seconds"), 0));
            })
        .collect(Collectors.joining("\n"));
  }

  /** A trend appears if each of these margins is above 0. */
  private static String trend(String claim, DoubleStream margins) {
    double least = margins.min().orElseThrow();
    return line(
        claim, Double.isNaN(least) ? "unknown: a plan is missing" : least > 0 ? "yes" : "no");
  }

  private double moreInEachYear(String cluster, int sign) {
    return years()
        .mapToDouble(
            year ->
                sign
                    * (Plan.of(work.resolve("weather"), year).newGw(cluster)
                        - Plan.of(work.resolve("weather" + MERIT), year).newGw(cluster)))
        .min()
        .orElseThrow();
  }

  private String trends() {
    Plan plan = committed("20", "47");
    Plan merit = merit("20", "47");
    String built =
        "merit order %s GW of CC and %s of GT, commitment %s and %s"
            .formatted(
                figure(merit.newGw("new_ng_cc"), 1),
                figure(merit.newGw(GT), 1),
                figure(plan.newGw("new_ng_cc"), 1),
                figure(plan.newGw(GT), 1));
    return String.join(
        "\n",
        trend(
            "Under every cap, more wind is shed at a 40% RPS than at 20%, and more again at 60%",
            CAPS.stream()
                .flatMapToDouble(
                    cap ->
                        DoubleStream.of(
                            committed("40", cap).shedPercent() - committed("20", cap).shedPercent(),
                            committed("60", cap).shedPercent()
                                - committed("40", cap).shedPercent()))),
        trend(
            "Merit order's fleet is further off at 47 Mt than with no cap, summed over the RPS",
            DoubleStream.of(
                STANDARDS.stream()
                    .mapToDouble(rps -> distance(rps, "47") - distance(rps, "null"))
                    .sum())),
        trend(
            "It is further off at a 60% RPS than at 0%, summed over the caps",
            DoubleStream.of(
                CAPS.stream().mapToDouble(cap -> distance("60", cap) - distance("0", cap)).sum())),
        trend(
            "At 47 Mt and 20% it builds more CC and less GT. The paper: 24 and 0 against 12.4 and 8.6. Here: "
                + built,
            DoubleStream.of(
                merit.newGw("new_ng_cc") - plan.newGw("new_ng_cc"),
                plan.newGw(GT) - merit.newGw(GT))),
        trend(
            "In every weather year, commitment builds more GT",
            DoubleStream.of(moreInEachYear(GT, 1))),
        trend(
            "In every weather year, commitment builds less nuclear",
            DoubleStream.of(moreInEachYear(NUCLEAR, -1))));
  }

  private String time(String sweep) {
    List<Plan> plans =
        sweep.startsWith("grid")
            ? STANDARDS.stream()
                .flatMap(rps -> CAPS.stream().map(cap -> Plan.of(work.resolve(sweep), rps, cap)))
                .toList()
            : years().map(year -> Plan.of(work.resolve(sweep), year)).toList();
    long optimal =
        plans.stream()
            .filter(plan -> plan.json().path("status").asText().equals("optimal"))
            .count();
    return line(
        sweep.replace(MERIT, ", merit order"),
        optimal + " of " + plans.size(),
        figure(
            plans.stream().mapToDouble(plan -> plan.get("seconds")).filter(Double::isFinite).sum()
                / 60,
            1));
  }
}
