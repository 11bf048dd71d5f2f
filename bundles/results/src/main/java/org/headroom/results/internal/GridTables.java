package org.headroom.results.internal;

import java.util.Objects;
import org.headroom.api.model.NamedPolicy;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PolicyEntry;
import org.headroom.storage.ZoneEntry;
import org.headroom.tables.Figures;
import org.headroom.tables.PrintedUnit;
import org.headroom.tables.SystemUnits;
import org.headroom.tables.TextTable;
import org.jspecify.annotations.Nullable;

/** The summary's tables of lines, zones and named policies. */
record GridTables(PlanDocument plan, SystemUnits units) {
  private static final String UNKNOWN = "unknown";

  /** Of very many lines, those that are expanded most are shown, and then the most congested. */
  TextTable lines() {
    PrintedUnit power = units.power(0);
    PrintedUnit money = units.money(2);
    TextTable table =
        new TextTable(
            "Line",
            power.symbol(),
            "new " + power.symbol(),
            "carried " + units.energy(1).symbol(),
            "hours congested",
            "rent " + money.symbol());
    SummaryTable.addLargest(
        table,
        5,
        plan.lines(),
        line -> added(line.newMw(), units) > 0 ? line.newMw() : -1 / (1 + line.congestedHours()),
        line ->
            table.add(
                line.name(),
                power.figure(Math.max(line.capacityMw(), line.reverseCapacityMw())),
                power.figure(added(line.newMw(), units)),
                energy(line.forwardGwh() + line.backwardGwh()),
                Figures.fixed(line.congestedHours(), 0),
                line.congestionRentUsd() == null
                    ? UNKNOWN
                    : money.figure(line.congestionRentUsd())));
    return table;
  }

  TextTable zones() {
    String energy = " " + units.energy(1).symbol();
    TextTable table =
        new TextTable(
            "Zone",
            "demand" + energy,
            "net imports" + energy,
            "unserved" + energy,
            "CO2 " + units.co2(2).symbol(),
            "$/MWh");
    SummaryTable.addLargest(
        table,
        5,
        plan.zones(),
        ZoneEntry::demandGwh,
        zone ->
            table.add(
                zone.name(),
                energy(zone.demandGwh()),
                energy(zone.netImportsGwh()),
                energy(zone.unservedGwh()),
                units.co2(2).figure(zone.co2Mt() / Precision.MT),
                price(zone.meanPriceUsdPerMwh())));
    return table;
  }

  /** Of very many policies, those that are missed are shown, and then those that bind. */
  TextTable policies() {
    TextTable table = new TextTable("Policy", "target", "achieved", "missed by", "price");
    SummaryTable.addLargest(
        table,
        4,
        plan.policies(),
        policy ->
            isMissed(policy) ? 2 : Math.signum(Objects.requireNonNullElse(policy.priceUsd(), 0.0)),
        policy ->
            table.add(
                policy.name(),
                bound(policy.kind()) + amount(policy.kind(), policy.target()),
                policy.achieved() == null ? "no demand" : amount(policy.kind(), policy.achieved()),
                policy.exempt()
                    ? "exempt"
                    : isMissed(policy)
                        ? new AmountText(units).shortfall(policy.kind(), policy.shortfall())
                        : "",
                price(policy.priceUsd())
                    + (policy.priceUsd() == null ? "" : " $/" + policy.priceUnit())));
    return table;
  }

  private boolean isMissed(PolicyEntry policy) {
    return Precision.isMissed(policy.kind(), policy.shortfall(), units.peakMw());
  }

  /** What is added to a line, or 0 for round-off. */
  static double added(double mw, SystemUnits units) {
    return mw > Precision.negligibleMw(units.peakMw()) ? mw : 0;
  }

  private static String bound(NamedPolicy.Kind kind) {
    return switch (kind) {
      case CO2_CAP_MT, CO2_RATE_T_PER_MWH, MAX_CAPACITY_MW -> "at most ";
      case ENERGY_SHARE, MIN_CAPACITY_MW, HOURLY_MARGIN -> "at least ";
    };
  }

  private String amount(NamedPolicy.Kind kind, double value) {
    return switch (kind) {
      case CO2_CAP_MT -> units.co2(2).text(value / Precision.MT);
      case CO2_RATE_T_PER_MWH -> Figures.fixed(value, 3) + " t/MWh";
      case ENERGY_SHARE, HOURLY_MARGIN -> Figures.fixed(100 * value, 1) + "%";
      case MIN_CAPACITY_MW, MAX_CAPACITY_MW -> units.power(0).text(value);
    };
  }

  private String energy(double gwh) {
    return units.energy(1).figure(gwh / Precision.GWH);
  }

  private static String price(@Nullable Double usd) {
    return usd == null ? UNKNOWN : Figures.fixed(usd, 2);
  }
}
