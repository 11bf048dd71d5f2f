package org.headroom.results.internal;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.headroom.api.results.Result;
import org.headroom.api.results.StoredResult;
import org.headroom.storage.PlanFile;
import org.headroom.storage.ResultFolder;
import org.headroom.storage.ResultJson;
import org.jspecify.annotations.Nullable;

/** The result folders of a pathway's periods, read back and held against the pathway's own. */
final class PeriodFolders {
  private final Pathway<Study> pathway;
  private final List<StoredResult> stored = new ArrayList<>();
  private final List<Plan> plans = new ArrayList<>();

  PeriodFolders(Path folder, Pathway<Study> pathway) throws BadInputException {
    this.pathway = pathway;
    for (int p = 0; p < pathway.periods().size(); p++) {
      StoredResult period = read(folder, name(p));
      if (!(period.result().outcome() instanceof Outcome.Planned planned)
          || period.result().study().inheritance() == null) {
        throw new BadInputException(
            new Fault(
                name(p),
                0,
                "",
                "It holds no plan for a period of a pathway.",
                "Give a result folder as Headroom wrote it."));
      }
      stored.add(period);
      plans.add(planned.plan());
    }
  }

  private static StoredResult read(Path folder, String name) throws BadInputException {
    if (!Files.isDirectory(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInputException(
          new Fault(
              name,
              0,
              "",
              "This period's folder is missing, or is a link.",
              "Give the entire result folder."));
    }
    try {
      return new FolderReader(folder.resolve(name)).read();
    } catch (BadInputException e) {
      String own = folder.resolve(name).toString();
      throw new BadInputException(
          e.faults().stream()
              .map(
                  fault ->
                      fault.file().startsWith(own)
                          ? fault
                          : new Fault(
                              name + "/" + fault.file(),
                              fault.row(),
                              fault.column(),
                              fault.problem(),
                              fault.remedy()))
              .toList());
    }
  }

  private String name(int period) {
    return ResultFolder.periodName(pathway.periods().get(period).year());
  }

  private boolean isMyopic() {
    return pathway.foresight() == Pathway.Foresight.MYOPIC;
  }

  Schedule schedule(Set<String> features) {
    return Schedule.ofPeriods(pathway, plans.stream().map(Plan::schedule).toList(), features);
  }

  /** Null unless every period has prices. */
  @Nullable Prices prices() {
    List<Prices> prices = plans.stream().flatMap(plan -> Stream.ofNullable(plan.prices())).toList();
    return prices.size() == plans.size() ? new Prices(List.of(), List.of(), prices) : null;
  }

  /** None under perfect foresight, where a period has no proof of its own. */
  List<Plan> myopicPlans() {
    return isMyopic() ? plans : List.of();
  }

  /** Each period's own, and each way in which it does not follow from the pathway. */
  List<Violation> discrepancies(Result result) {
    List<Violation> found = new ArrayList<>();
    List<Result> due = result.periods();
    for (int p = 0; p < due.size(); p++) {
      String folder = name(p) + "/";
      stored
          .get(p)
          .discrepancies()
          .forEach(each -> found.add(new Violation(folder + each.rule(), each.message())));
      if (!isSamePeriod(stored.get(p).result(), due.get(p))) {
        found.add(
            new Violation(
                folder + ResultFolder.STUDY,
                "this period does not follow from the pathway's case and the periods before it"));
      }
      Plan proven = PlanDocuments.planOf(due.get(p));
      if (plans.get(p).status() != proven.status()
          || plans.get(p).lowerBoundUsd() != proven.lowerBoundUsd()) {
        found.add(
            new Violation(
                folder + PlanFile.NAME,
                "under perfect foresight a period has the pathway's status, and no bound of its own"));
      }
    }
    Plan plan = PlanDocuments.planOf(result);
    if (isMyopic() && Double.isFinite(plan.lowerBoundUsd())) {
      found.add(new Violation(PlanFile.NAME, "a myopic pathway has no lower_bound_usd of its own"));
    }
    if (isMyopic()
        && plan.status() == Plan.Status.OPTIMAL
        && plans.stream().anyMatch(period -> period.status() != Plan.Status.OPTIMAL)) {
      found.add(new Violation(PlanFile.NAME, "the status is optimal, but not every period's is"));
    }
    return found;
  }

  private static boolean isSamePeriod(Result stated, Result due) {
    return stated.provenance().digest().equals(due.provenance().digest())
        && stated.study().withInheritance(null).equals(due.study().withInheritance(null))
        && PlanComparison.of(
                ResultJson.MAPPER.valueToTree(stated.study().inheritance()),
                ResultJson.MAPPER.valueToTree(due.study().inheritance()),
                Precision.of(due.study()))
            .isEmpty();
  }
}
