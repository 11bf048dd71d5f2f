package org.headroom.examples.imports;

import java.util.ArrayList;
import java.util.List;
import org.headroom.api.formulation.BlockScope;
import org.headroom.api.formulation.ConstraintFamily;
import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.FamilySetting;
import org.headroom.api.formulation.FleetScope;
import org.headroom.api.formulation.Hourly;
import org.headroom.api.formulation.Measure;
import org.headroom.api.model.Block;
import org.headroom.api.model.FamilySettings;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Study;
import org.headroom.api.model.Year;
import org.headroom.api.plan.AuditRule;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.osgi.service.component.annotations.Component;

/**
 * A link to a neighbouring system. The plan chooses its size, and buys energy over it at a fixed
 * price. It shows a family that adds to the energy balance and returns results of its own.
 */
@Component
public final class Imports implements ConstraintFamily, AuditRule {
  private static final String MAX_MW = "max_mw";
  private static final String LINK_PRICE = "link_usd_per_mw_year";
  private static final String ENERGY_PRICE = "price_usd_per_mwh";
  private static final String ZONE = "zone";
  private static final String LINK = "link_mw";

  /** A tolerance that is a share of the peak suits a system of any size. */
  private static final double TOLERANCE = 1e-7;

  @Override
  public String name() {
    return "imports";
  }

  @Override
  public List<FamilySetting> settings() {
    return List.of(
        new FamilySetting.Numeric(MAX_MW, 0, 0, 1e7),
        new FamilySetting.Numeric(LINK_PRICE, 50_000, 0, 1e9),
        new FamilySetting.Numeric(ENERGY_PRICE, 60, 0, 1e6),
        new FamilySetting.Textual(ZONE, ""));
  }

  /**
   * Where the link ends. The setting is needed only where there is a link and a choice of zones.
   */
  private static int zone(Study study, FamilySettings settings) {
    Grid grid = study.grid();
    if (!settings.text(ZONE).isEmpty()) {
      return grid.indexOf(settings.text(ZONE));
    }
    if (grid.zoneCount() > 1 && settings.number(MAX_MW) > 0) {
      throw new IllegalArgumentException(
          "The case has several zones. Name one in families.imports.zone.");
    }
    return 0;
  }

  @Override
  public void fleet(FleetScope scope) {
    // 0 ≤ L ≤ max_mw
    Expression link = scope.column("link", Measure.POWER, scope.settings().number(MAX_MW));
    scope.charge(link.times(scope.settings().number(LINK_PRICE)));
    scope.report(LINK, link);
  }

  @Override
  public void block(BlockScope scope) {
    Expression link = scope.figure(LINK);
    Hourly bought = scope.hourly("imports", Measure.POWER);
    int zone = zone(scope.study(), scope.settings());
    int hours = scope.block().hours();
    for (int t = 0; t < hours; t++) {
      // I_t ≤ L
      scope.atMost(bought.at(t), link);
      scope.supply(zone, t, bought.at(t));
      scope.charge(t, bought.at(t).times(scope.settings().number(ENERGY_PRICE)));
    }
    scope.report("unused_mw", new Hourly(hours, t -> link.minus(bought.at(t))));
  }

  @Override
  public List<Violation> check(Study study, Schedule schedule, Contribution own) {
    FamilySettings settings = own.family().settings();
    List<Violation> violations = new ArrayList<>();
    double peakMw =
        study.blocks().stream().mapToDouble(block -> block.demandMw().max()).max().orElse(0);
    double toleranceMw = TOLERANCE * Math.max(1, peakMw);
    double link = own.figures().getOrDefault(LINK, Double.NaN);
    if (!(link <= settings.number(MAX_MW) + toleranceMw)) {
      violations.add(new Violation(name(), "the link has " + link + " MW"));
    }
    double usd = link * settings.number(LINK_PRICE);
    int zone = zone(study, settings);
    int b = 0;
    for (Year year : study.years()) {
      for (Block block : year.blocks()) {
        for (int t = 0; t < block.hours(); t++) {
          double mw = own.supplyMw(study.grid(), zone, b, t);
          usd += year.probability() * block.weight() * mw * settings.number(ENERGY_PRICE);
          if (!(mw >= -toleranceMw && mw <= link + toleranceMw)) {
            String where = "block " + block.number() + ", hour " + (t + 1);
            violations.add(new Violation(name(), where + ": " + mw + " MW does not fit the link"));
          }
        }
        b++;
      }
    }
    if (!(Math.abs(usd - own.costUsd()) <= 0.01 + 1e-6 * usd)) {
      violations.add(new Violation(name(), "its cost should be " + usd + " $"));
    }
    return violations;
  }
}
