package org.headroom.importer.folder.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.headroom.api.model.Generator;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.NamedPolicy.Kind;
import org.headroom.api.model.Zone;
import org.headroom.importer.folder.internal.NamedRows.Entry;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.CaseColumn.In;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Range;

/**
 * Reads the named policies. A row that is turned off is checked too, since a scenario may turn it
 * on.
 */
final class PolicyReader {
  private static final int MOST_POLICIES = 1_000;

  /** No fuel emits this many tonnes for each MWh. */
  private static final double MOST_T_PER_MWH = 3;

  private final Settings settings;
  private final List<Generator> fleet;
  private final Zones zones;

  PolicyReader(Settings settings, List<Generator> fleet, Zones zones) {
    this.settings = settings;
    this.fleet = fleet;
    this.zones = zones;
  }

  /** The policies that are turned on. */
  List<NamedPolicy> read(CaseTables tables) {
    NamedRows rows =
        GridTable.open(
            tables,
            settings.grid().policiesFile(),
            "policy",
            List.of(CaseColumn.KIND, CaseColumn.VALUE),
            MOST_POLICIES);
    rows.override(settings.grid().policies(), In.POLICIES.headers());
    // Without the generators or the zones, every name would be a fault.
    if (rows.entries().isEmpty() || fleet.isEmpty() || zones.rows().isBroken()) {
      return List.of();
    }
    NameList zoneNames = new NameList("zone", zones.list().stream().map(Zone::name));
    NameList members =
        new NameList(
            "generator, technology or tag",
            Stream.of(
                    fleet.stream().flatMap(row -> row.grid().tags().stream()),
                    fleet.stream().map(Generator::technology),
                    fleet.stream().map(Generator::name))
                .flatMap(names -> names));
    List<NamedPolicy> policies = new ArrayList<>();
    for (Entry row : rows.entries()) {
      Optional<Kind> kind = kind(row.cell(CaseColumn.KIND));
      List<String> where = zoneNames.read(row.cell(CaseColumn.ZONES));
      List<String> who = members.read(row.cell(CaseColumn.GENERATORS));
      boolean gross = GridCells.flag(row.cell(CaseColumn.GROSS));
      Cell shortfall = row.cell(CaseColumn.SHORTFALL_USD);
      Double price = shortfall.isBlank() ? null : shortfall.number(Range.NOT_NEGATIVE).orElse(1);
      Cell value = row.cell(CaseColumn.VALUE);
      if (value.isBlank()) {
        value.notice(Names.quote(row.name()) + " has no value, so it is turned off.");
      } else if (kind.isPresent()) {
        NamedPolicy policy =
            new NamedPolicy(
                row.name(), kind.get(), value(kind.get(), value), where, who, gross, price);
        warn(policy, row);
        policies.add(policy);
      }
    }
    return policies;
  }

  private static Optional<Kind> kind(Cell cell) {
    Optional<Kind> kind =
        Stream.of(Kind.values())
            .filter(each -> each.key().equals(Names.column(cell.text())))
            .findFirst();
    if (kind.isEmpty()) {
      cell.fault(
          cell.isBlank()
              ? "The policy has no kind."
              : Names.quote(cell.text()) + " is no kind of policy.",
          Names.suggest(cell.text(), Stream.of(Kind.values()).map(Kind::key).toList()));
    }
    return kind;
  }

  private static double value(Kind kind, Cell cell) {
    Range range =
        switch (kind) {
          case CO2_CAP_MT, CO2_RATE_T_PER_MWH -> Range.ANY;
          case ENERGY_SHARE -> Range.SHARE;
          case MIN_CAPACITY_MW, MAX_CAPACITY_MW -> Range.NOT_NEGATIVE;
          case HOURLY_MARGIN -> Range.SIGNED_RATIO;
        };
    double value = cell.numberOr(range, 0);
    if (kind == Kind.CO2_CAP_MT && value > 50_000) {
      cell.warn("The cap is more than the world emits.", "It is in millions of tonnes.");
    } else if (kind == Kind.CO2_RATE_T_PER_MWH && Math.abs(value) > MOST_T_PER_MWH) {
      cell.fault(
          cell.text() + " looks like kilograms or pounds, but this is in tonnes for each MWh.",
          "Divide kilograms by 1,000, or pounds by 2,204.6.");
    } else if (kind == Kind.HOURLY_MARGIN
        && (value < -1 || (value > 3 && !cell.text().endsWith("%")))) {
      cell.fault(
          "A margin of " + Figures.brief(value) + " times demand is not plausible.",
          "It is a share: for that many per cent, write " + Figures.brief(value / 100) + ".");
    } else if (value < 0) {
      cell.notice(
          kind == Kind.HOURLY_MARGIN
              ? "The margin is negative, so firm capacity need cover only part of demand."
              : "The limit is negative, so the members must remove CO2.");
    }
    return value;
  }

  private void warn(NamedPolicy policy, Entry row) {
    String name = Names.quote(policy.name());
    Kind kind = policy.kind();
    if (kind.limitsCapacity() && settings.scenario().fixedBuild() != null) {
      row.cell(CaseColumn.VALUE).warn(name + " is not used, since build fixes the fleet.", "");
    } else if (kind != Kind.HOURLY_MARGIN && fleet.stream().noneMatch(policy::includes)) {
      row.cell(CaseColumn.GENERATORS)
          .warn(
              name
                  + " has no members."
                  + (kind == Kind.ENERGY_SHARE ? " Storage with no inflow is never one." : ""),
              "Name some generators, or zones that have some.");
    }
    if (policy.gross() && kind != Kind.ENERGY_SHARE && kind != Kind.CO2_RATE_T_PER_MWH) {
      row.cell(CaseColumn.GROSS)
          .warn(
              "gross of "
                  + name
                  + " is not used, since only energy_share and co2_rate_t_per_mwh count losses.",
              "Leave it blank.");
    }
    if ((kind.limitsCapacity() || kind == Kind.CO2_CAP_MT)
        && fleet.stream()
            .filter(policy::includes)
            .anyMatch(member -> !policy.covers(member.grid().zone()))) {
      row.cell(CaseColumn.ZONES)
          .warn(
              "zones of "
                  + name
                  + " is not used, since the generators that it names are members wherever they are.",
              "To count only some of them, give those a tag, and name the tag.");
    }
    if (Objects.equals(policy.shortfallUsd(), 0.0)) {
      row.cell(CaseColumn.SHORTFALL_USD)
          .warn(
              "Missing " + name + " costs nothing, so it does not change the plan.",
              "For a hard policy, leave this blank.");
    }
  }
}
