package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.headroom.api.formulation.ConstraintFamily;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.model.AppliedFamily;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.FamilySettings;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;

/** The constraint families that other bundles have registered. */
final class DeployedFamilies {
  private record Deployed(FamilyId id, ConstraintFamily family) {}

  private final List<Deployed> deployed = new CopyOnWriteArrayList<>();

  void add(ConstraintFamily family) {
    deployed.add(new Deployed(FamilyIds.of(family), family));
  }

  void remove(ConstraintFamily family) {
    deployed.removeIf(each -> each.family().equals(family));
  }

  /** In an order that does not depend on which bundle started first. */
  private List<Deployed> sorted() {
    return deployed.stream()
        .sorted(
            Comparator.comparing((Deployed each) -> each.id().name())
                .thenComparing(each -> each.id().codeDigest())
                .thenComparing(each -> each.family().getClass().getName()))
        .toList();
  }

  List<FamilyId> ids() {
    return sorted().stream().map(Deployed::id).toList();
  }

  /** Every deployed family, with its settings under a scenario. */
  List<AppliedFamily> bind(Scenario scenario) throws BadInputException {
    List<Fault> faults = new ArrayList<>();
    List<AppliedFamily> bound = new ArrayList<>();
    for (Deployed each : sorted()) {
      String name = each.id().name();
      FamilySettings given = scenario.families().getOrDefault(name, FamilySettings.NONE);
      bound.add(
          new AppliedFamily(
              each.id(),
              new FamilySettingsCheck(name, given, faults).resolve(each.family().settings())));
    }
    List<String> names = bound.stream().map(each -> each.id().name()).toList();
    for (String name : scenario.families().keySet()) {
      if (!names.contains(name)) {
        faults.add(
            new Fault(
                "scenario",
                0,
                "families." + name,
                "No constraint family of this name is deployed.",
                "Deploy its bundle, or remove the key."
                    + (names.isEmpty()
                        ? ""
                        : " Those deployed are: " + String.join(", ", names) + ".")));
      }
    }
    if (!faults.isEmpty()) {
      throw new BadInputException(faults);
    }
    return bound;
  }

  /** The families of a study's model. An unbound study takes those that are deployed. */
  List<ContributedFamily> of(Study study) {
    List<AppliedFamily> wanted = study.families();
    if (wanted == null) {
      try {
        wanted = bind(study.scenario());
      } catch (BadInputException e) {
        throw new IllegalArgumentException(e.getMessage(), e);
      }
    }
    List<Deployed> unused = new ArrayList<>(sorted());
    List<ContributedFamily> families = new ArrayList<>();
    for (AppliedFamily applied : wanted) {
      Deployed found =
          unused.stream()
              .filter(each -> each.id().equals(applied.id()))
              .findFirst()
              .orElseThrow(
                  () ->
                      new IllegalStateException(
                          "The constraint family "
                              + applied.id().name()
                              + " was withdrawn or replaced after the case was read. Plan it again."));
      unused.remove(found);
      families.add(new ContributedFamily(families.size(), applied, found.family()));
    }
    return families;
  }
}
