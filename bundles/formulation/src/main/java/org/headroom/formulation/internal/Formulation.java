package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.formulation.ConstraintFamily;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Block;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Periods;
import org.headroom.api.plan.Schedule;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/**
 * Writes the model, one constraint family after another. Those of other bundles come after the
 * clusters' own rows, which they may use, and before the system's, which they may add to.
 */
@Component
public final class Formulation implements Formulator {
  private static final List<Consumer<FleetProgram>> FLEET_FAMILIES =
      List.of(
          Investment::write,
          LineExpansion::write,
          PlanningMargin::write,
          CapacityPolicies::write,
          MaintenanceCalendar::write,
          SeasonalLevels::write);

  private static final List<Consumer<BlockProgram>> SYSTEM_FAMILIES =
      List.of(
          Network::write,
          PowerFlow::write,
          EnergyBalance::write,
          Reserves::write,
          SpinningCapacity::write,
          RunningCosts::write,
          RenewableStandard::write,
          CarbonPolicies::write,
          EnergyShares::write,
          HourlyMargins::write);

  private final DeployedFamilies deployed = new DeployedFamilies();

  private static List<Consumer<BlockProgram>> clusterFamilies(Form form) {
    return List.of(
        Availability::write,
        MustRun::writeCommitment,
        switch (form) {
          case PLAIN -> Commitment::write;
          case COMPACT -> CompactCommitment::write;
          case SKETCH -> CompactCommitment::writeCoarse;
        },
        form == Form.PLAIN ? OutputRange::write : CompactOutputRange::write,
        Ramping::write,
        Storage::write,
        EnergyLimit::write);
  }

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addFamily(ConstraintFamily family) {
    deployed.add(family);
  }

  public void removeFamily(ConstraintFamily family) {
    deployed.remove(family);
  }

  @Override
  public Set<String> features(Study study) {
    return study.features();
  }

  @Override
  public List<FamilyId> families() {
    return deployed.ids();
  }

  @Override
  public Study bind(Study study) throws BadInputException {
    Study bound = study.withFamilies(deployed.bind(study.scenario()));
    Pathway<Study> pathway = study.pathway();
    if (pathway == null) {
      return bound;
    }
    List<Pathway.Period<Study>> periods = new ArrayList<>();
    for (Pathway.Period<Study> period : pathway.periods()) {
      periods.add(new Pathway.Period<>(period.year(), period.years(), bind(period.content())));
    }
    return bound.withPathway(new Pathway<>(pathway.discountRate(), pathway.foresight(), periods));
  }

  @Override
  public Model formulate(Study study, Form asked) {
    // The compact form rests on what the built-in rules leave free, which another family may not.
    Form form = asked == Form.COMPACT && !deployed.of(study).isEmpty() ? Form.PLAIN : asked;
    Scale scale = Scale.of(study);
    ProgramBuilder builder = new ProgramBuilder(scale, asked == Form.PLAIN);
    Vintages vintages = new Vintages();
    boolean alone = Objects.equals(study.scenario().solve().threads(), 1);
    List<WrittenPeriod> periods = new ArrayList<>();
    List<BlockProgram.Written> written = new ArrayList<>();
    int years = 0;
    for (PeriodStudy period : PeriodStudy.of(study)) {
      List<ContributedFamily> contributed = deployed.of(period.study());
      FleetProgram fleet = new FleetProgram(period, builder, vintages);
      FLEET_FAMILIES.forEach(family -> family.accept(fleet));
      contributed.forEach(family -> family.write(fleet));
      List<BlockProgram> weeks = blocks(fleet, form);
      periods.add(new WrittenPeriod(fleet, weeks, contributed, written.size(), years));
      written.addAll(
          (alone ? weeks.stream() : weeks.parallelStream())
              .map(week -> write(week, form, contributed))
              .toList());
      requireDistinctColumns(contributed);
      years += period.study().years().size();
    }
    return new FormulatedModel(study, scale, periods, written);
  }

  private static List<BlockProgram> blocks(FleetProgram fleet, Form form) {
    List<BlockProgram> weeks = new ArrayList<>();
    for (int year = 0; year < fleet.study().years().size(); year++) {
      for (Block block : fleet.study().years().get(year).blocks()) {
        weeks.add(new BlockProgram(fleet, steps(fleet, block, form), year));
      }
    }
    return weeks;
  }

  /** The coarse model keeps the order of its steps only where storage needs it. */
  private static TimeSteps steps(FleetProgram fleet, Block block, Form form) {
    if (form != Form.SKETCH) {
      return TimeSteps.every(block);
    }
    return fleet.plants().stream().anyMatch(plant -> plant.stores() && plant.operates())
        ? Segments.of(block)
        : TypicalHours.of(block);
  }

  private static BlockProgram.Written write(
      BlockProgram week, Form form, List<ContributedFamily> contributed) {
    clusterFamilies(form).forEach(family -> family.accept(week));
    // A contributed family counts on real hours, in order, which the coarse model does not have.
    if (week.hourly()) {
      contributed.forEach(family -> family.write(week.fleet, week));
    }
    SYSTEM_FAMILIES.forEach(family -> family.accept(week));
    return week.finish();
  }

  private static void requireDistinctColumns(List<ContributedFamily> contributed) {
    Set<String> seen = new HashSet<>();
    for (String column : contributed.stream().flatMap(ContributedFamily::resultColumns).toList()) {
      if (!seen.add(column)) {
        throw new IllegalStateException(
            "Two constraint families both report " + column + ". Rename one of them.");
      }
    }
  }

  @Override
  public List<String> obstacles(Study study) {
    return PeriodStudy.sentences(
        study, period -> InfeasibilityChecks.of(period, !deployed.of(period).isEmpty()));
  }

  @Override
  public List<String> warnings(Study study) {
    return PeriodStudy.sentences(study, Approximations::of);
  }

  @Override
  public List<String> warnings(Study study, Schedule schedule) {
    Pathway<Study> pathway = study.pathway();
    if (pathway == null) {
      return Stream.concat(
              StorageWaste.warnings(study, schedule).stream(),
              LineWaste.warnings(study, schedule).stream())
          .toList();
    }
    List<PeriodStudy> periods = PeriodStudy.of(study);
    return Periods.joined(
        pathway,
        IntStream.range(0, periods.size())
            .mapToObj(p -> warnings(periods.get(p).study(), schedule.periods().get(p)))
            .toList());
  }

  @Override
  public boolean mayBeUnbounded(Study study) {
    return PeriodStudy.of(study).stream().anyMatch(CandidateEarnings::mayBeUnlimited);
  }
}
