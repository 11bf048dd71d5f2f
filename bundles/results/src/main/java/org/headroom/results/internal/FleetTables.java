package org.headroom.results.internal;

import java.util.List;
import java.util.Objects;
import org.headroom.results.internal.SummaryTable.Heading;
import org.headroom.storage.PlanDocument.GeneratorEntry;
import org.headroom.tables.Figures;
import org.headroom.tables.PrintedUnit;
import org.headroom.tables.SystemUnits;
import org.headroom.tables.TextTable;

/** The summary's tables of plant. They leave out divisible plant that is only round-off. */
record FleetTables(List<GeneratorEntry> generators, SystemUnits units) {
  private static final Heading UNITS = new Heading("units", SummaryTable::count);

  private boolean isPlant(GeneratorEntry cluster, double count) {
    return Precision.isPlant(count, count * cluster.unitMw(), units.peakMw());
  }

  private List<GeneratorEntry> installed() {
    return generators.stream()
        .filter(each -> isPlant(each, each.keptUnits() + each.newUnits()))
        .toList();
  }

  TextTable build() {
    SummaryTable table = new SummaryTable("Build", List.of(UNITS, Heading.of("", units.power(0))));
    for (GeneratorEntry each : generators) {
      if (isPlant(each, each.newUnits())) {
        table.add(each.name(), each.technology(), each.newUnits(), each.newMw());
      }
      if (isPlant(each, each.retiredUnits())) {
        table.add(
            each.name() + " (retire)",
            each.technology() + " (retire)",
            -each.retiredUnits(),
            -each.retiredUnits() * each.unitMw());
      }
    }
    return table.table(figures -> Math.abs(figures.at(1)));
  }

  TextTable fleet() {
    SummaryTable table =
        new SummaryTable(
            "Fleet",
            List.of(
                UNITS,
                Heading.of("", units.power(0)),
                Heading.of("", units.energy(1)),
                Heading.of("curtailed", units.energy(1)),
                new Heading("starts", starts -> Figures.fixed(starts, 0)),
                Heading.of("CO2", units.co2(2))));
    for (GeneratorEntry each : installed()) {
      table.add(
          each.name(),
          each.technology(),
          each.keptUnits() + each.newUnits(),
          each.installedMw(),
          each.energyGwh() / Precision.GWH,
          each.curtailedGwh() / Precision.GWH,
          each.starts(),
          each.co2Mt() / Precision.MT);
    }
    return table.table(figures -> figures.at(1));
  }

  TextTable storage() {
    PrintedUnit power = units.power(0);
    SummaryTable table =
        new SummaryTable(
            "Storage",
            List.of(
                Heading.of("", power),
                Heading.of("", SummaryTable.storedEnergy(power)),
                Heading.of("charged", units.energy(1)),
                Heading.of("delivered", units.energy(1))));
    for (GeneratorEntry each : installed()) {
      double mwh = Objects.requireNonNullElse(each.storageMwh(), 0.0);
      if (mwh > 0) {
        table.add(
            each.name(),
            each.technology(),
            each.installedMw(),
            mwh,
            each.chargeGwh() / Precision.GWH,
            each.energyGwh() / Precision.GWH);
      }
    }
    return table.table(figures -> figures.at(0));
  }
}
