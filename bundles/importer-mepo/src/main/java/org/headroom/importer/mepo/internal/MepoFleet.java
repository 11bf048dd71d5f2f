package org.headroom.importer.mepo.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.model.Fuel;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Traits;
import org.headroom.importer.mepo.internal.GamsTable.Entry;
import org.headroom.tables.CaseWriter;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Range;

/** Converts the generators, the defaults of their types, and their fuels. */
final class MepoFleet {
  /** Capacity with a profile has no real unit size. Hundredths let any share of it retire. */
  private static final int PARTS = 100;

  private static final double ROUNDING_UNITS = 1e-3;
  private static final Set<String> RENEWABLE_FUELS = Set.of("wind", "water", "solar", "sun");
  private static final Set<String> STRUCTURE = Set.of("type", "fuel", "cap_cur", "cap_max");

  private final GamsTable units;
  private final GamsTable defaults;
  private final GamsTable prices;
  private final Set<String> profiles;
  private final List<String> notes;
  private final List<Generator> generators = new ArrayList<>();
  private final Map<String, Traits> technologies = new TreeMap<>();
  private final Map<String, Fuel> fuels = new TreeMap<>();

  MepoFleet(
      GamsTable units,
      GamsTable defaults,
      GamsTable prices,
      Set<String> profiles,
      List<String> notes) {
    this.units = units;
    this.defaults = defaults;
    this.prices = prices;
    this.profiles = profiles;
    this.notes = notes;
    units.require("type", "fuel", "cap_cur", "cap_max");
    prices.require("cost", "co2");
    units.rows().forEach(this::convert);
    noteWhatIsLeft();
  }

  /** The profiles that some generator has. */
  Set<String> usedProfiles() {
    return generators.stream()
        .map(Generator::profile)
        .filter(Objects::nonNull)
        .collect(Collectors.toSet());
  }

  void writeTo(CaseWriter writer) {
    writer.generators(generators).technologies(technologies).fuels(fuels.values());
  }

  private void convert(Entry row) {
    Optional<Entry> type = defaults.find(row.cell("type"));
    Optional<Entry> burnt = prices.find(row.cell("fuel"));
    if (type.isEmpty() || burnt.isEmpty()) {
      return;
    }
    Fuel fuel =
        new Fuel(
            burnt.get().name(),
            burnt.get().number("cost", Range.NOT_NEGATIVE),
            burnt.get().number("co2", Range.NOT_NEGATIVE));
    boolean renewable = RENEWABLE_FUELS.contains(Names.key(fuel.name()));
    boolean free = renewable && fuel.priceUsdPerMmbtu() == 0 && fuel.co2TonnesPerMmbtu() == 0;
    Traits usual =
        technologies.computeIfAbsent(type.get().name(), name -> Parameter.read(type.get(), false));
    Traits own = Parameter.read(row, true);
    if (free) {
      own = own.with(Trait.HEAT_RATE_MMBTU_PER_MWH, 0);
      if (usual.get(Trait.HEAT_RATE_MMBTU_PER_MWH) == 1) {
        technologies.put(type.get().name(), usual.with(Trait.HEAT_RATE_MMBTU_PER_MWH, 0));
      }
      notes.add(row.name() + " is renewable: its free fuel and nominal heat rate were dropped.");
    } else {
      fuels.put(fuel.name(), fuel);
    }
    double size = own.has(Trait.UNIT_MW) ? own.get(Trait.UNIT_MW) : usual.get(Trait.UNIT_MW);
    if (size == 0) {
      row.cell("gen_size").fault(row.name() + " has no size.", "Give one here or for its type.");
      return;
    }
    double least = 1000 * row.number("unit_min", Range.NOT_NEGATIVE);
    own = least > 0 ? own.with(Trait.MIN_OUTPUT_SHARE, least / size) : own;
    String profile = profiles.contains(Names.key(row.name())) ? Names.key(row.name()) : null;
    if (renewable && profile == null) {
      notes.add(
          row.name() + " has no column in the availability table, so it is always available.");
    }
    add(
        row,
        new Generator(
            row.name(),
            type.get().name(),
            free ? null : fuel,
            profile,
            null,
            0,
            0,
            renewable,
            false,
            null,
            own),
        size);
  }

  /** Turns GW into an integer number of units. */
  private void add(Entry row, Generator unit, double size) {
    double existingMw = 1000 * row.number("cap_cur", Range.NOT_NEGATIVE);
    boolean endless = Names.key(row.cell("cap_max").text()).matches("\\+?inf");
    double room =
        endless
            ? 0
            : Math.max(0, 1000 * row.number("cap_max", Range.NOT_NEGATIVE) - existingMw) / size;
    int maxNew = endless ? Generator.UNLIMITED : (int) (room + ROUNDING_UNITS);
    if (room - maxNew > ROUNDING_UNITS) {
      notes.add(
          unit.name() + ": cap_max was rounded down to " + Figures.count(maxNew, "new unit") + ".");
    }
    double count = existingMw / size;
    if (Math.abs(count - Math.rint(count)) <= ROUNDING_UNITS) {
      generators.add(sized(unit, unit.name(), (int) Math.rint(count), maxNew, unit.traits()));
      return;
    }
    int parts = unit.profile() != null ? PARTS : (int) Math.max(1, Math.rint(count));
    String old = (maxNew > 0 ? "old_" : "") + unit.name();
    generators.add(
        sized(unit, old, parts, 0, unit.traits().with(Trait.UNIT_MW, existingMw / parts)));
    notes.add(
        unit.name()
            + ": "
            + Figures.brief(existingMw)
            + " MW is not an integer number of its units, so it became "
            + old
            + ", "
            + Figures.count(parts, "unit")
            + " of "
            + Figures.brief(existingMw / parts)
            + " MW"
            + (maxNew > 0 ? ", beside the candidate new_" + unit.name() + "." : "."));
    if (maxNew > 0) {
      generators.add(sized(unit, "new_" + unit.name(), 0, maxNew, unit.traits()));
    }
  }

  private static Generator sized(
      Generator unit, String name, int count, int maxNew, Traits traits) {
    return new Generator(
        name,
        unit.technology(),
        unit.fuel(),
        unit.profile(),
        null,
        count,
        maxNew,
        unit.renewable(),
        false,
        null,
        traits);
  }

  private void noteWhatIsLeft() {
    Set<String> dropped = new TreeSet<>(units.columns());
    dropped.remove("unit_min");
    dropped.addAll(defaults.columns());
    dropped.removeAll(STRUCTURE);
    Stream.of(Parameter.values()).map(Parameter::column).forEach(dropped::remove);
    note("Generator parameters that the model has no use for were dropped: ", dropped);
    if (dropped.contains("reg_down")) {
      notes.add("reg_up serves as the primary reserve share in both directions.");
    }
    note("Types that no generator has were dropped: ", unused(defaults, technologies.keySet()));
    note("Fuels that no generator pays for were dropped: ", unused(prices, fuels.keySet()));
    notes.add(
        "Maintenance costs a share of each unit's own fixed O&M. The authors' model charges it as if every unit were 1 GW: "
            + "set maintenance_usd_per_unit_week to match that.");
  }

  private static List<String> unused(GamsTable table, Set<String> used) {
    return table.rows().stream().map(Entry::name).filter(name -> !used.contains(name)).toList();
  }

  private void note(String start, Collection<String> names) {
    if (!names.isEmpty()) {
      notes.add(start + String.join(", ", names) + ".");
    }
  }
}
