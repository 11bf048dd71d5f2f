package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Provenance;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.headroom.api.results.Result;
import org.headroom.api.results.StoredResult;
import org.headroom.storage.FormatException;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanFile;
import org.headroom.storage.ResultJson;
import org.headroom.storage.Sha256;
import org.headroom.storage.StudyDocument;
import org.headroom.tables.InputFiles;
import org.jspecify.annotations.Nullable;

/** Reads a result folder back, and notes every figure that does not follow from the rest. */
final class FolderReader {
  static final long MOST_BYTES = 1L << 30;
  private static final int MOST_DISCREPANCIES = 100;

  private final Path folder;
  private final List<Violation> discrepancies = new ArrayList<>();

  FolderReader(Path folder) {
    this.folder = folder;
  }

  StoredResult read() throws BadInputException {
    PlanFile stated;
    StudyDocument stored;
    String file = FolderWriter.PLAN;
    try {
      stated = PlanFile.parse(bytes(file));
      file = FolderWriter.STUDY;
      stored = StudyDocument.parse(bytes(file));
    } catch (FormatException e) {
      throw e.in(file);
    }
    PlanDocument plan = stated.plan();
    try {
      Provenance source =
          new Provenance(
              stored.scenarioJson(),
              stored.inputDigest(),
              inputs(stored),
              stored.notices(),
              stored.warnings());
      Pathway<Study> pathway = stored.study().pathway();
      PeriodFolders periods =
          pathway == null || plan.status() == PlanDocument.Status.INFEASIBLE
              ? null
              : new PeriodFolders(folder, pathway);
      Outcome outcome =
          plan.status() == PlanDocument.Status.INFEASIBLE
              ? new Outcome.Infeasible(plan.reasons(), stored.study().features())
              : new Outcome.Planned(
                  periods == null ? plan(plan, stored) : plan(plan, stored, periods));
      Result result = new Result(source, stored.study(), outcome, stored.base());

      if (periods != null) {
        discrepancies.addAll(periods.discrepancies(result));
      }
      JsonNode due =
          ResultJson.MAPPER.valueToTree(
              PlanDocuments.of(result, (study, schedule) -> schedule.breakdown()));
      NegativeShares.restore(stated.json(), due, result);
      discrepancies.addAll(PlanComparison.of(stated.json(), due, Precision.of(stored.study())));
      return new StoredResult(
          result, discrepancies.subList(0, Math.min(discrepancies.size(), MOST_DISCREPANCIES)));
    } catch (RuntimeException e) {
      throw new BadInputException(
          new Fault(
              FolderWriter.PLAN,
              0,
              "",
              "It lacks a part, or does not belong with " + FolderWriter.STUDY + ".",
              "Give a result folder as Headroom wrote it."));
    }
  }

  private byte[] bytes(String file) throws BadInputException {
    return InputFiles.read(folder.resolve(file), folder.resolve(file).toString(), MOST_BYTES);
  }

  /** The audit does not need the copies of the inputs, so they may have been left behind. */
  private CaseFiles inputs(StudyDocument stored) throws BadInputException {
    Map<String, byte[]> files = new TreeMap<>();
    for (Map.Entry<String, String> input : stored.inputs().entrySet()) {
      String name = FolderWriter.INPUTS + "/" + input.getKey();
      if (CaseFiles.isSafeName(name) && Files.exists(folder.resolve(name))) {
        byte[] bytes = InputFiles.read(folder.resolve(name), name, MOST_BYTES);
        files.put(input.getKey(), bytes);
        if (!Sha256.of(bytes).equals(input.getValue())) {
          discrepancies.add(new Violation(name, "this is not the file that was planned"));
        }
      }
    }
    return new CaseFiles(files);
  }

  private Plan plan(PlanDocument document, StudyDocument stored) throws BadInputException {
    ScheduleReader reader = new ScheduleReader(folder, stored.study(), document);
    return plan(document, stored, reader.read(discrepancies), reader.prices(), List.of());
  }

  private Plan plan(PlanDocument document, StudyDocument stored, PeriodFolders periods) {
    return plan(
        document,
        stored,
        periods.schedule(stored.study().features()),
        periods.prices(),
        periods.myopicPlans());
  }

  private Plan plan(
      PlanDocument document,
      StudyDocument stored,
      Schedule schedule,
      @Nullable Prices prices,
      List<Plan> periods) {
    Study study = stored.study();
    Plan plan =
        new Plan(
            Plan.Status.valueOf(document.status().name()),
            schedule,
            Objects.requireNonNullElse(document.lowerBoundUsd(), Double.NEGATIVE_INFINITY),
            requireNonNull(document.solver()),
            requireNonNull(document.seconds()),
            document.warnings(),
            stored.history(),
            prices,
            periods);
    double cost = schedule.totalCostUsd();
    if (plan.lowerBoundUsd() > cost + 1e-6 * Math.abs(cost) + 0.01) {
      discrepancies.add(
          new Violation(FolderWriter.PLAN, "lower_bound_usd is above the plan's cost"));
    }
    // A myopic pathway is proven by its periods, and any other pathway proves its periods.
    boolean provenElsewhere =
        !periods.isEmpty() || (study.inheritance() != null && document.lowerBoundUsd() == null);
    if (plan.status() == Plan.Status.OPTIMAL
        && !provenElsewhere
        && plan.gap() > study.scenario().solve().gap() + 1e-6) {
      discrepancies.add(
          new Violation(
              FolderWriter.PLAN, "the status is optimal, but the gap is wider than solve.gap"));
    }
    return plan;
  }
}
