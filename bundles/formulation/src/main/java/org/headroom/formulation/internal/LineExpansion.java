package org.headroom.formulation.internal;

import static org.headroom.formulation.internal.RowLabels.label;

import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Measure;
import org.headroom.api.formulation.Span;
import org.headroom.api.model.FixedBuild;
import org.headroom.api.model.Inheritance;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.plan.CostComponent;
import org.headroom.tables.Names;

/** Each line's new capacity, X, and its capital cost. */
final class LineExpansion {

  private LineExpansion() {}

  static void write(FleetProgram fleet) {
    Scenario scenario = fleet.study().scenario();
    for (TransmissionLine line : fleet.study().grid().lines()) {
      // 0 ≤ X ≤ max_new_mw
      double most = mostNewMw(scenario, line);
      Expression alive =
          most == 0 || scenario.fixedBuild() != null
              ? Expression.constant(most)
              : fleet.column(
                  "new line " + line.name(),
                  Measure.POWER,
                  Span.Role.DIVISIBLE,
                  fleet.builder.mwPerPower(),
                  most);
      fleet.newLineMw.add(alive);

      // X·capital·recovery factor
      Inheritance.Vintage inherited = Investment.inheritance(fleet).ofLine(line.name());
      Vintages.Addition added =
          fleet.vintages.add(
              Vintages.Asset.LINE_MW,
              line.name(),
              fleet.period.year(),
              alive.plus(-inherited.amount()),
              line.lifeYears(),
              1000
                  * line.capitalUsdPerKw()
                  * scenario.system().capitalRecoveryFactor(line.lifeYears()));
      if (fleet.study().inheritance() != null) {
        fleet.require(
            label("line_lifetime", line.name()),
            "the rule that new capacity of the line "
                + Names.quote(line.name())
                + " stays for its life_years",
            "MW",
            added.amount());
      }
      fleet.costs.charge(
          CostComponent.TRANSMISSION,
          new CostAccounts.Account(CostAccounts.SYSTEM, CostAccounts.EVERY_YEAR),
          added.annuityUsd().plus(inherited.annuityUsd()));
    }
  }

  /** The most new capacity: under a fixed build, just that much. */
  static double mostNewMw(Scenario scenario, TransmissionLine line) {
    FixedBuild build = scenario.fixedBuild();
    return build == null ? line.maxNewMw() : build.linesMw().getOrDefault(line.name(), 0.0);
  }
}
