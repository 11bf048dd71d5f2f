package org.headroom.audit.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.headroom.audit.internal.EditableGrid.AC;
import static org.headroom.audit.internal.EditableGrid.BATTERY;
import static org.headroom.audit.internal.EditableGrid.CHP;
import static org.headroom.audit.internal.EditableGrid.GAS;
import static org.headroom.audit.internal.EditableGrid.SOLAR;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Inheritance;
import org.headroom.api.model.Inheritance.Vintage;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Periods;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The editable grid in 2030, 2035 and 2040. Capital is half as expensive from 2035, which shows
 * only in 2040, when the battery and the line have reached their ten years and are built again.
 */
class PathwayAuditTest {
  private static final double DISCOUNT_RATE = 0.1;

  /** Three periods, for a test to spoil. */
  static final class EditablePathway {
    private final List<EditableGrid> periods =
        Stream.generate(() -> new EditableGrid().withoutPolicies()).limit(3).toList();
    private double statedRate = DISCOUNT_RATE;

    /** Spoils what the API says that the second period inherits. */
    private UnaryOperator<Inheritance> inherit = UnaryOperator.identity();

    EditablePathway() {
      for (EditableGrid later : periods.subList(1, 3)) {
        later.set(
            "generators.solar.capital_usd_per_kw=500",
            "generators.battery.capital_usd_per_kw=50",
            "generators.battery.capital_usd_per_kwh=25",
            "lines.ab.capital_usd_per_kw=50");
      }
      in(2040).charge(CostComponent.CAPITAL, -175_000).charge(CostComponent.TRANSMISSION, -100_000);
    }

    EditableGrid in(int year) {
      return periods.get((year - 2030) / 5);
    }

    Pathway<Study> pathway(double rate) throws BadInputException {
      List<Pathway.Period<Study>> studies = new ArrayList<>();
      for (int year = 2030; year <= 2040; year += 5) {
        studies.add(new Pathway.Period<>(year, 5, in(year).study()));
      }
      return new Pathway<>(rate, Pathway.Foresight.PERFECT, studies);
    }

    Study study() throws BadInputException {
      return in(2030).study().withPathway(pathway(DISCOUNT_RATE));
    }

    Schedule schedule() throws BadInputException {
      return Schedule.ofPeriods(
          pathway(statedRate), periods.stream().map(each -> each.schedule(1)).toList(), Set.of());
    }

    List<Violation> audit() throws BadInputException {
      Pathway<Study> pathway = pathway(DISCOUNT_RATE);
      Schedule schedule = schedule();
      List<Study> studies = new ArrayList<>(Periods.studies(pathway, schedule.periods()));
      studies.set(1, studies.get(1).withInheritance(inherit.apply(studies.get(1).inheritance())));
      return new PathwayAudit(pathway, new PlanAuditor()).audit(studies, schedule);
    }
  }

  record Planted(Rule rule, String start, Consumer<EditablePathway> spoil) {
    @Override
    public String toString() {
      return rule.title() + ": " + start;
    }
  }

  private static UnaryOperator<Inheritance> plants(UnaryOperator<Vintage> change) {
    return left ->
        new Inheritance(
            left.year(),
            left.keptUnits(),
            left.plants().stream().map(change).toList(),
            left.lines());
  }

  static Stream<Planted> faults() {
    return Stream.concat(fleetFaults(), vintageFaults());
  }

  private static Stream<Planted> fleetFaults() {
    return Stream.of(
        new Planted(
            FleetRules.INHERITED_BUILD,
            "Period 2040: line ac",
            p -> {
              Stream.of(2030, 2035, 2040).forEach(year -> p.in(year).set("lines.ac.max_new_mw=5"));
              p.in(2035).newLineMw.set(AC, 5.0);
            }),
        new Planted(
            FleetRules.INHERITED_BUILD,
            "Period 2040: gas",
            p -> {
              Stream.of(2030, 2035, 2040)
                  .forEach(year -> p.in(year).set("generators.gas.max_new_units=1"));
              p.in(2035).hold(GAS, 2, 1, 0, 0);
            }),
        new Planted(
            FleetRules.STORAGE_DURATION,
            "Period 2035: battery",
            p ->
                p.in(2035)
                    .hold(BATTERY, 0, 2, 0, 11)
                    .charge(CostComponent.CAPITAL, 2500)
                    .charge(CostComponent.FIXED_OM, 2000)),
        new Planted(
            FleetRules.BUILD_LIMIT,
            "Period 2035: solar",
            p -> p.in(2035).set("generators.solar.max_new_units=2")),
        new Planted(
            FleetRules.STAYS_RETIRED,
            "Period 2040: gas",
            p -> {
              Stream.of(2030, 2035, 2040)
                  .forEach(
                      year ->
                          p.in(year)
                              .set("generators.gas.units=3", "generators.gas.can_retire=true")
                              .hold(GAS, 3, 0, 0, 0));
              p.in(2035).hold(GAS, 2, 0, 1, 0);
            }),
        new Planted(
            FleetRules.KEPT_UNITS,
            "Period 2040: chp",
            p -> Stream.of(2030, 2035, 2040).forEach(year -> p.in(year).retireYear = 2040)));
  }

  private static Stream<Planted> vintageFaults() {
    return Stream.of(
        new Planted(
            PathwayRules.VINTAGE_ANNUITY,
            "Period 2035: line ab inherited",
            p -> {
              p.inherit =
                  left ->
                      new Inheritance(
                          left.year(),
                          left.keptUnits(),
                          left.plants(),
                          List.of(new Vintage("ab", 2030, 20, 0, 0)));
              p.in(2035).charge(CostComponent.TRANSMISSION, -200_000);
            }),
        new Planted(
            CostRules.COST,
            "Period 2035: capital",
            p -> p.in(2035).charge(CostComponent.CAPITAL, -800_000)),
        new Planted(
            CostRules.COST,
            "Period 2040: transmission",
            p -> p.in(2040).charge(CostComponent.TRANSMISSION, 100_000)),
        new Planted(
            PathwayRules.VINTAGE_LIFE,
            "Period 2035: battery inherited",
            p -> {
              p.inherit =
                  plants(
                      v ->
                          new Vintage(
                              v.name(),
                              v.year(),
                              v.name().equals("battery") ? 1 : v.amount(),
                              v.extraMwh(),
                              v.annuityUsd()));
              p.in(2035).charge(CostComponent.CAPITAL, 75_000);
            }),
        new Planted(
            PathwayRules.VINTAGE_ANNUITY,
            "Period 2035: ",
            p -> {
              p.inherit =
                  plants(
                      v ->
                          new Vintage(
                              v.name(), v.year(), v.amount(), v.extraMwh(), v.annuityUsd() / 2));
              p.in(2035).charge(CostComponent.CAPITAL, -800_000);
            }),
        new Planted(PathwayRules.PRESENT_VALUE, "", p -> p.statedRate = 0.1001));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void namesJustTheRuleThatIsBrokenAndItsPeriod(Planted fault) throws Exception {
    EditablePathway pathway = new EditablePathway();
    fault.spoil().accept(pathway);

    assertThat(pathway.audit())
        .isNotEmpty()
        .allSatisfy(
            found -> {
              assertThat(found.rule()).isEqualTo(fault.rule().title());
              assertThat(found.message()).startsWith(fault.start());
            });
  }

  @Test
  void passesTheUnspoiledPathway() throws Exception {
    EditablePathway pathway = new EditablePathway();
    PlanAuditor auditor = new PlanAuditor();

    assertThat(auditor.audit(pathway.study(), pathway.schedule())).isEmpty();
    assertThat(auditor.auditClusters(pathway.study())).isEmpty();
    assertThat(auditor.unchecked(pathway.study(), pathway.schedule())).isEmpty();
    assertThat(auditor.breakdown(pathway.study(), pathway.schedule())).isEmpty();
  }

  @Test
  void retireYearDoesNothingOutsideAPathway() throws Exception {
    EditableGrid grid = new EditableGrid();
    grid.retireYear = 1990;
    assertThat(grid.audit()).isEmpty();
  }

  @Test
  void aScheduleOfTheWrongShapeIsReportedAndNotRead() throws Exception {
    EditablePathway pathway = new EditablePathway();
    PlanAuditor auditor = new PlanAuditor();

    assertThat(auditor.audit(pathway.study(), pathway.in(2030).schedule(1)))
        .containsExactly(new Violation("shape", "periods: 0 should be 3"));
    pathway.in(2035).fleet.remove(CHP);
    assertThat(auditor.audit(pathway.study(), pathway.schedule()))
        .containsExactly(
            new Violation("shape", "Period 2035: clusters in the fleet: 4 should be 5"));
  }

  @Test
  void namesThePeriodOfWhatItDidNotCheck() throws Exception {
    EditablePathway pathway = new EditablePathway();
    pathway.in(2035).charge(CostComponent.CONTRIBUTED, 1);
    assertThat(new PlanAuditor().unchecked(pathway.study(), pathway.schedule()))
        .singleElement()
        .asString()
        .startsWith("Period 2035: The audit did not check");

    pathway.in(2030).charge(CostComponent.CONTRIBUTED, 1);
    pathway.in(2040).charge(CostComponent.CONTRIBUTED, 1);
    assertThat(new PlanAuditor().unchecked(pathway.study(), pathway.schedule()))
        .singleElement()
        .asString()
        .startsWith("The audit did not check");
  }

  @Test
  void namesThePeriodOfAWrongCluster() throws Exception {
    Study study = new EditableGrid().study();
    Cluster rowless = new Cluster(study.clusters().get(SOLAR).merged(), List.of());
    Study wrong = new Study(study.scenario(), List.of(rowless), study.years());
    Pathway<Study> pathway =
        new Pathway<>(
            0,
            Pathway.Foresight.MYOPIC,
            List.of(new Pathway.Period<>(2030, 5, study), new Pathway.Period<>(2035, 5, wrong)));

    assertThat(new PlanAuditor().auditClusters(study.withPathway(pathway)))
        .containsExactly(new Violation("clustering", "Period 2035: solar: it has no rows"));
  }
}
