package org.headroom.importer.rtsgmlc.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.GridProperties;
import org.headroom.api.model.Series;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Traits;
import org.headroom.tables.CaseWriter;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Range;
import org.headroom.tables.Row;
import org.jspecify.annotations.Nullable;

/** Converts the units, and gathers their series into profiles. */
final class RtsFleet {
  private static final int DAY = 24;

  /** A unit's hourly MW, as a limit on its power or on its energy. */
  private record Offer(double sizeMw, Series mw, boolean energy) {}

  private final Source source;
  private final RtsReserves reserves;
  private final List<Row> stores;
  private final List<Generator> generators = new ArrayList<>();
  private final Map<Fuel, Fuel> fuels = new LinkedHashMap<>();
  private final Map<String, List<Offer>> offers = new TreeMap<>();
  private final List<String> dropped = new ArrayList<>();
  private double worstFit;

  /** With areas, each unit lies in that of its bus, and each area has its own profiles. */
  RtsFleet(Source source, RtsReserves reserves, @Nullable RtsAreas areas) throws BadInputException {
    this.source = source;
    this.reserves = reserves;
    stores =
        source.rows(
            "storage.csv", List.of("gen_uid", "storage", "position"), List.of("max_volume_gwh"));
    List<String> numeric = new ArrayList<>(RtsUnit.NUMERIC);
    if (areas != null) {
      numeric.add("bus_id");
    }
    for (Row row : source.rows("gen.csv", RtsUnit.TEXT, numeric)) {
      RtsUnit unit =
          new RtsUnit(row, areas == null ? null : areas.zoneOf(row.cell("bus_id")).orElse(null));
      if (unit.size() > 0) {
        generators.add(convert(unit));
      } else {
        dropped.add(unit.name());
      }
    }
  }

  private Generator convert(RtsUnit unit) throws BadInputException {
    Optional<Row> store =
        stores.stream()
            .filter(
                row ->
                    Names.key(row.cell("gen_uid").text()).equals(Names.key(unit.name()))
                        && Names.key(row.cell("position").text()).equals("head"))
            .findFirst();
    Optional<Series> limit = source.series(unit.name(), "pmax_mw", unit.name());
    Optional<Series> inflow =
        store.isEmpty()
            ? Optional.empty()
            : source.series(store.get().cell("storage").text(), "natural_inflow", unit.name());
    if ((limit.isPresent() || inflow.isPresent()) && !unit.isRenewable()) {
      unit.row()
          .cell("fuel")
          .fault(
              unit.name() + " has a series, which only a renewable unit may.",
              "Give its fuel as Wind, Solar or Hydro.");
    }
    if (limit.isPresent()) {
      return generator(unit, null, offer(unit, limit.get(), false), null, unit.basics());
    } else if (inflow.isPresent()) {
      return generator(unit, null, null, offer(unit, inflow.get(), true), unit.committed(reserves));
    } else if (unit.text("unit_type").equals("storage") && store.isPresent()) {
      double hours =
          1000 * store.get().cell("max_volume_gwh").number(Range.POSITIVE).orElse(1) / unit.size();
      double efficiency = unit.number("storage_roundtrip_efficiency") / 100;
      return generator(
          unit,
          null,
          null,
          null,
          unit.withReserves(reserves)
              .with(Trait.STORAGE_HOURS, hours)
              .with(Trait.ROUND_TRIP_EFFICIENCY, efficiency));
    } else if (unit.isRenewable() || unit.text("unit_type").equals("storage")) {
      unit.row()
          .cell("gen_uid")
          .fault(
              unit.name() + " has no day-ahead series, or no head storage.",
              "Add it to timeseries_pointers.csv or storage.csv.");
    }
    Fit curve = unit.fuelCurve();
    worstFit = Math.max(worstFit, curve.worstShare());
    Traits traits =
        unit.committed(reserves)
            .with(Trait.NO_LOAD_FUEL_MMBTU_PER_HOUR, curve.coefficients().get(0))
            .with(Trait.HEAT_RATE_MMBTU_PER_MWH, curve.coefficients().get(1))
            .with(Trait.START_FUEL_MMBTU, unit.startFuel());
    return generator(unit, named(unit.fuel()), null, null, traits);
  }

  private static Generator generator(
      RtsUnit unit,
      @Nullable Fuel fuel,
      @Nullable String profile,
      @Nullable String energy,
      Traits traits) {
    return new Generator(
        unit.name(),
        unit.technology(),
        fuel,
        profile,
        energy,
        1,
        0,
        unit.isRenewable(),
        false,
        null,
        traits,
        new GridProperties(unit.zone(), List.of(), false, false, null, null, false, null));
  }

  private String offer(RtsUnit unit, Series mw, boolean energy) {
    String profile =
        unit.text("category")
            + (energy ? "_inflow" : "")
            + (unit.zone() == null ? "" : "_" + unit.zone());
    offers
        .computeIfAbsent(profile, key -> new ArrayList<>())
        .add(new Offer(unit.size(), mw, energy));
    return profile;
  }

  /** The source prices fuel by unit. Each further price or CO2 rate becomes a fuel: oil_2. */
  private Fuel named(Fuel fuel) {
    long earlier =
        fuels.keySet().stream().filter(other -> other.name().equals(fuel.name())).count();
    return fuels.computeIfAbsent(
        fuel,
        key ->
            new Fuel(
                fuel.name() + (earlier == 0 ? "" : "_" + (earlier + 1)),
                fuel.priceUsdPerMmbtu(),
                fuel.co2TonnesPerMmbtu()));
  }

  /** The MW that generators with a profile offer each hour. */
  Series variableMw(int hours) {
    List<Offer> all =
        offers.values().stream().flatMap(List::stream).filter(offer -> !offer.energy()).toList();
    return Series.of(hours, t -> all.stream().mapToDouble(offer -> offer.mw().at(t)).sum());
  }

  /** Each category's series as a share of its capacity. */
  Map<String, Series> profiles(List<String> notes) {
    Map<String, Series> profiles = new TreeMap<>();
    offers.forEach(
        (name, units) -> {
          double capacity = units.stream().mapToDouble(Offer::sizeMw).sum();
          Series total = Source.sum(units.stream().map(Offer::mw).toList());
          Series mw = units.get(0).energy() ? dailyMean(total) : total;
          Series share =
              Series.of(mw.length(), t -> Figures.significant(Math.min(1, mw.at(t) / capacity), 7));
          double lost = Series.of(mw.length(), t -> Math.max(0, mw.at(t) - capacity)).sum();
          if (lost > 0.05) {
            notes.add(
                "The "
                    + name
                    + " series passes its units' PMax. It was clipped there, which loses "
                    + Figures.fixed(lost, 1)
                    + " MWh.");
          }
          profiles.put(name, share);
        });
    return profiles;
  }

  /** An inflow may pass the turbine's size at noon. Only its sum over a block matters. */
  private static Series dailyMean(Series hourly) {
    return Series.of(
        hourly.length(),
        t ->
            IntStream.range(t - t % DAY, Math.min(hourly.length(), t - t % DAY + DAY))
                .mapToDouble(hourly::at)
                .average()
                .orElse(0));
  }

  void writeTo(CaseWriter writer, List<String> notes) {
    Map<String, Traits> technologies = new TreeMap<>();
    generators.forEach(generator -> technologies.put(generator.technology(), Traits.NONE));
    writer.generators(generators).technologies(technologies).fuels(fuels.values());
    notes.add(
        "Of "
            + Figures.count((long) generators.size() + dropped.size(), "unit")
            + ", "
            + generators.size()
            + " were kept."
            + (dropped.isEmpty()
                ? ""
                : " These make no real power, and were dropped: "
                    + String.join(", ", dropped)
                    + "."));
    notes.add(
        "Each fuel curve was fitted to a line with no negative term: no-load fuel plus a heat rate. The worst point is off by "
            + Figures.fixed(100 * worstFit, 1)
            + "%. MBTU was read as MMBtu, and pounds of CO2 became tonnes.");
  }
}
