package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.headroom.api.formulation.ConstraintFamily;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Block;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.Study;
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
      List.of(Investment::write, PlanningMargin::write, MaintenanceCalendar::write);

  private static final List<Consumer<BlockProgram>> SYSTEM_FAMILIES =
      List.of(
          EnergyBalance::write,
          Reserves::write,
          SpinningCapacity::write,
          RunningCosts::write,
          RenewableStandard::write);

  private final DeployedFamilies deployed = new DeployedFamilies();

  private static List<Consumer<BlockProgram>> clusterFamilies(Form form) {
    return List.of(
        Availability::write,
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
  public List<FamilyId> families() {
    return deployed.ids();
  }

  @Override
  public Study bind(Study study) throws BadInputException {
    return study.withFamilies(deployed.bind(study.scenario()));
  }

  @Override
  public Model formulate(Study study, Form asked) {
    List<ContributedFamily> contributed = deployed.of(study);
    // The compact form rests on what the built-in rules leave free, which another family may not.
    Form form = asked == Form.COMPACT && !contributed.isEmpty() ? Form.PLAIN : asked;
    Scale scale = Scale.of(study);
    FleetProgram fleet = new FleetProgram(study, scale, asked == Form.PLAIN);
    FLEET_FAMILIES.forEach(family -> family.accept(fleet));
    contributed.forEach(family -> family.write(fleet));
    List<BlockProgram> weeks = new ArrayList<>();
    for (int year = 0; year < study.years().size(); year++) {
      for (Block block : study.years().get(year).blocks()) {
        TimeSteps steps = form == Form.SKETCH ? TypicalHours.of(block) : TimeSteps.every(block);
        weeks.add(new BlockProgram(fleet, steps, year));
      }
    }
    boolean alone = Objects.equals(study.scenario().solve().threads(), 1);
    List<BlockProgram.Written> written =
        (alone ? weeks.stream() : weeks.parallelStream())
            .map(week -> write(fleet, week, form, contributed))
            .toList();
    requireDistinctColumns(contributed);
    return new FormulatedModel(scale, fleet, written, contributed);
  }

  private static BlockProgram.Written write(
      FleetProgram fleet, BlockProgram week, Form form, List<ContributedFamily> contributed) {
    clusterFamilies(form).forEach(family -> family.accept(week));
    // A contributed family counts on real hours, in order, which the coarse model does not have.
    if (week.ordered()) {
      contributed.forEach(family -> family.write(fleet, week));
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
    return InfeasibilityChecks.of(study, !deployed.of(study).isEmpty());
  }

  @Override
  public List<String> warnings(Study study) {
    return Approximations.of(study);
  }

  @Override
  public List<String> warnings(Study study, Schedule schedule) {
    return StorageWaste.warnings(study, schedule);
  }

  @Override
  public boolean mayBeUnbounded(Study study) {
    return CandidateEarnings.mayBeUnlimited(study);
  }
}
