package org.headroom.formulation.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.headroom.api.formulation.ConstraintFamily;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.model.Study;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;
import org.osgi.service.component.annotations.ReferenceCardinality;
import org.osgi.service.component.annotations.ReferencePolicy;

/** Writes the model: the built-in constraint families in order, then those of other bundles. */
@Component
public final class Formulation implements Formulator {
  private static final List<Consumer<FleetProgram>> FLEET_FAMILIES =
      List.of(Investment::write, PlanningMargin::write, MaintenanceCalendar::write);

  private static final List<Consumer<BlockProgram>> BLOCK_FAMILIES =
      List.of(
          Availability::write,
          Commitment::write,
          OutputRange::write,
          Ramping::write,
          Storage::write,
          EnergyLimit::write,
          Balance::write,
          Reserves::write,
          SpinningCapacity::write,
          RunningCosts::write,
          RenewableStandard::write);

  private final List<ConstraintFamily> contributed = new CopyOnWriteArrayList<>();

  @Reference(cardinality = ReferenceCardinality.MULTIPLE, policy = ReferencePolicy.DYNAMIC)
  public void addFamily(ConstraintFamily family) {
    contributed.add(family);
  }

  public void removeFamily(ConstraintFamily family) {
    contributed.remove(family);
  }

  @Override
  public Model formulate(Study study, Form form) {
    List<ConstraintFamily> others =
        contributed.stream().sorted(Comparator.comparing(ConstraintFamily::name)).toList();
    Scale scale = Scale.of(study);
    FleetProgram fleet = new FleetProgram(study, scale);
    FLEET_FAMILIES.forEach(family -> family.accept(fleet));
    others.forEach(family -> run(family, () -> family.fleet(fleet)));

    // The compact form rests on what the built-in rules leave free, which another family may not.
    boolean plain = form == Form.PLAIN || (form == Form.COMPACT && !others.isEmpty());
    List<BlockProgram> weeks =
        study.years().stream()
            .flatMap(
                year ->
                    year.blocks().stream()
                        .map(
                            block ->
                                new BlockProgram(
                                    fleet,
                                    scale,
                                    form == Form.SKETCH
                                        ? TypicalHours.of(block)
                                        : TimeSteps.every(block),
                                    year.probability(),
                                    plain)))
            .toList();
    boolean alone = Objects.equals(study.scenario().solve().threads(), 1);
    return new FormulatedModel(
        scale,
        fleet,
        (alone ? weeks.stream() : weeks.parallelStream())
            .map(week -> write(week, others))
            .toList());
  }

  private static BlockProgram.Written write(BlockProgram week, List<ConstraintFamily> others) {
    BLOCK_FAMILIES.forEach(family -> family.accept(week));
    if (week.ordered()) {
      others.forEach(family -> run(family, () -> family.block(week)));
    }
    return week.finish();
  }

  private static void run(ConstraintFamily family, Runnable writing) {
    try {
      writing.run();
    } catch (RuntimeException e) {
      throw new IllegalStateException(
          "The constraint family " + family.name() + " failed: " + e, e);
    }
  }

  @Override
  public List<String> obstacles(Study study) {
    return InfeasibilityChecks.of(study);
  }
}
