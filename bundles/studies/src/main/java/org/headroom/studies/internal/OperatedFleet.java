package org.headroom.studies.internal;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.storage.PeriodEntry;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanDocument.GeneratorEntry;
import org.headroom.storage.UnitCount;
import org.headroom.tables.Names;

/** Turns the fleet of a plan into a fixed build: its units, its energy capacity and its lines. */
final class OperatedFleet {
  private static final String UNITS = "build";
  private static final String STORAGE = "build_storage_mwh";
  private static final String LINES = "build_lines_mw";

  private OperatedFleet() {}

  /**
   * The scenarios that give a study just that fleet, and each period of a pathway its own.
   *
   * @throws BadInputException if a fixed build cannot express it
   */
  static List<ScenarioLayer> of(StoredPlan plan, Study study) throws BadInputException {
    requireSamePeriods(plan, study);
    List<PlanDocument> fleets =
        study.pathway() == null ? List.of(plan.file().plan()) : plan.periods();
    for (PlanDocument fleet : fleets) {
      requireNetUnitsSuffice(fleet);
    }
    ScenarioLayer build =
        Layers.inEachPeriod(study, (p, scenario) -> write(fleets.get(p), scenario));
    // Scenarios merge key by key, so a build that the case has is taken away first. The input of
    // a case that release 0.1.0 could express stays as it was, and so does its digest.
    boolean hasBuild =
        Layers.periods(study).stream().anyMatch(period -> period.scenario().fixedBuild() != null);
    return hasBuild && !study.features().isEmpty()
        ? List.of(
            Layers.of(clear(new ObjectMapper().createObjectNode()).toString()),
            Layers.inEachPeriod(study, (p, scenario) -> clear(scenario)),
            build)
        : List.of(build);
  }

  private static ObjectNode clear(ObjectNode scenario) {
    return scenario.putNull(UNITS).putNull(STORAGE).putNull(LINES);
  }

  private static void write(PlanDocument fleet, ObjectNode scenario) {
    ObjectNode units = scenario.putObject(UNITS);
    for (GeneratorEntry plant : fleet.generators()) {
      if (plant.newUnits() != plant.retiredUnits()) {
        units.set(plant.name(), UnitCount.node(plant.newUnits() - plant.retiredUnits()));
      }
      if (plant.extraStorageMwh() > 0) {
        scenario.withObjectProperty(STORAGE).put(plant.name(), plant.storageMwh());
      }
    }
    fleet.lines().stream()
        .filter(line -> line.newMw() > 0)
        .forEach(line -> scenario.withObjectProperty(LINES).put(line.name(), line.newMw()));
  }

  private static void requireSamePeriods(StoredPlan plan, Study study) throws BadInputException {
    Pathway<Study> pathway = study.pathway();
    List<Integer> years =
        pathway == null ? List.of() : pathway.periods().stream().map(Pathway.Period::year).toList();
    if (!years.equals(plan.totals().periods().stream().map(PeriodEntry::year).toList())) {
      throw refusal(
          "periods",
          "The merit-order plan has other periods than its fleet is to be operated in.",
          "Give the periods to the entire comparison.");
    }
  }

  /**
   * A fixed build has one number for a cluster, which loses the age and the duration of units that
   * replace others.
   */
  private static void requireNetUnitsSuffice(PlanDocument fleet) throws BadInputException {
    for (GeneratorEntry plant : fleet.generators()) {
      if (plant.newUnits() > 0
          && plant.retiredUnits() > 0
          && (fleet.period() != null || plant.extraStorageMwh() > 0)) {
        throw refusal(
            UNITS + "." + plant.name(),
            "The merit-order plan both builds and retires units of "
                + Names.quote(plant.name())
                + ", which a fixed build cannot express.",
            "Give the existing units and the candidate a row each.");
      }
    }
  }

  private static BadInputException refusal(String key, String problem, String remedy) {
    return new BadInputException(new Fault("the comparison", 0, key, problem, remedy));
  }
}
