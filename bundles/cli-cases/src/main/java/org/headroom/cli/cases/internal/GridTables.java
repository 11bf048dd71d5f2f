package org.headroom.cli.cases.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.headroom.api.input.Text;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.DemandResponse;
import org.headroom.api.model.Generator;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Study;
import org.headroom.api.model.TransmissionLine;
import org.headroom.tables.Amounts;
import org.headroom.tables.Figures;
import org.headroom.tables.Phrases;
import org.headroom.tables.PrintedUnit;
import org.headroom.tables.SystemUnits;
import org.headroom.tables.TextTable;

/**
 * A study's zones, lines, demand response and named policies, as {@code check} prints them.
 *
 * @param keptUnits a generator's existing units that are left
 */
record GridTables(Study study, SystemUnits units, ToDoubleFunction<Generator> keptUnits) {
  private static final int LINE_LENGTH = 100;

  TextTable zones() {
    PrintedUnit power = units.power(0);
    TextTable table =
        new TextTable(
            "Zones",
            "peak " + power.symbol(),
            "a year",
            "clusters",
            "existing " + power.symbol(),
            "may build",
            "lines");
    for (int z = 0; z < study.grid().zones().size(); z++) {
      int zone = z;
      String name = study.grid().zones().get(z).name();
      List<Generator> plants =
          study.clusters().stream()
              .map(Cluster::merged)
              .filter(plant -> name.equals(plant.grid().zone()))
              .toList();
      table.add(
          name,
          power.figure(SeriesTable.peak(study, block -> block.demandMw(zone))),
          units.energy(1).text(SeriesTable.annualSum(study, block -> block.demandMw(zone))),
          Figures.fixed(plants.size(), 0),
          power.figure(
              plants.stream()
                  .mapToDouble(plant -> keptUnits.applyAsDouble(plant) * plant.unitMw())
                  .sum()),
          limit(plants.stream().mapToDouble(plant -> plant.newUnitsLimit() * plant.unitMw()).sum()),
          Figures.fixed(
              study.grid().lines().stream()
                  .filter(line -> line.from().equals(name) || line.to().equals(name))
                  .toList()
                  .size(),
              0));
    }
    return table;
  }

  TextTable lines() {
    PrintedUnit power = units.power(0);
    TextTable table =
        new TextTable(
            "Lines",
            "from",
            "to",
            power.symbol(),
            "back",
            "may build",
            "$/kW",
            "loss",
            "reactance");
    for (TransmissionLine line : study.grid().lines()) {
      Double reactance = line.reactance();
      table.add(
          line.name(),
          line.from(),
          line.to(),
          power.figure(line.capacityMw()),
          line.oneWay() ? "one way" : power.figure(line.reverseCapacityMw()),
          limit(line.maxNewMw()),
          line.maxNewMw() > 0 ? Amounts.number(line.capitalUsdPerKw()) : "-",
          percent(line.lossShare()),
          reactance == null ? "-" : Amounts.number(reactance));
    }
    return table;
  }

  TextTable demandResponse() {
    TextTable table = new TextTable("Demand response", "of demand", "$/MWh");
    List<DemandResponse> steps = study.grid().demandResponse();
    for (int k = 0; k < steps.size(); k++) {
      table.add(
          "step " + (k + 1),
          percent(steps.get(k).share()),
          Amounts.number(steps.get(k).usdPerMwh()));
    }
    return table;
  }

  TextTable policies() {
    TextTable table = new TextTable("Policies", "kind", "value", "shortfall", "zones");
    for (NamedPolicy policy : study.grid().policies()) {
      Double price = policy.shortfallUsd();
      table.add(
          policy.name(),
          policy.kind().key() + (policy.gross() ? ", gross" : ""),
          Figures.brief(policy.value()),
          price == null ? "hard" : Amounts.number(price) + " $/" + policy.kind().unit(),
          policy.zones().isEmpty() ? "all" : Phrases.some(policy.zones()));
    }
    return table;
  }

  /** Every member of each policy, by cluster, in lines that fit a terminal. */
  List<String> members() {
    List<String> lines = new ArrayList<>(List.of("Members"));
    for (NamedPolicy policy : study.grid().policies()) {
      List<String> names =
          study.clusters().stream().filter(policy::includes).map(Cluster::name).toList();
      List<String> shown =
          names.isEmpty()
              ? List.of("none")
              : names.size() == study.clusters().size() ? List.of("all clusters") : names;
      StringBuilder line = new StringBuilder("  " + policy.name() + ":");
      for (int i = 0; i < shown.size(); i++) {
        if (i > 0 && line.length() + shown.get(i).length() + 2 > LINE_LENGTH) {
          lines.add(line.toString());
          line = new StringBuilder("   ");
        }
        line.append(' ').append(shown.get(i)).append(i + 1 < shown.size() ? "," : "");
      }
      lines.add(line.toString());
    }
    return lines.stream().map(Text::printable).toList();
  }

  private String limit(double mw) {
    return Double.isInfinite(mw) ? "inf" : units.power(0).figure(mw);
  }

  private static String percent(double share) {
    return Amounts.number(100 * share) + "%";
  }
}
