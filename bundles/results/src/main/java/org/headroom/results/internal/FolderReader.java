package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Provenance;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.headroom.api.results.Result;
import org.headroom.api.results.StoredResult;
import org.headroom.tables.InputFiles;

/** Reads a result folder back, and notes every figure that does not follow from the rest. */
final class FolderReader {
  static final long MOST_BYTES = 1L << 30;
  private static final int MOST_DISCREPANCIES = 100;

  // A plan.json from before there were prices lacks the later keys.
  private static final Set<String> LATER_KEYS =
      Set.of(
          "mean_price_usd_per_mwh",
          "rps_price_usd_per_mwh",
          "carbon_cap_price_usd_per_t",
          "driving_year");
  private static final Set<String> LATER_GENERATOR_KEYS =
      Set.of("revenue_usd", "cost_usd", "margin_usd", "revenues_usd");
  private static final Set<String> FIRST_YEAR_KEYS =
      Set.of(
          "year",
          "probability",
          "blocks",
          "peak_demand_mw",
          "co2_mt",
          "renewable_share",
          "unserved_gwh",
          "rps_shortfall_mwh");

  private final Path folder;
  private final List<Violation> discrepancies = new ArrayList<>();

  FolderReader(Path folder) {
    this.folder = folder;
  }

  StoredResult read() throws BadInputException {
    JsonNode stated = json(FolderWriter.PLAN);
    PlanDocument plan = bind(FolderWriter.PLAN, stated, PlanDocument.class);
    StudyDocument stored = bind(FolderWriter.STUDY, json(FolderWriter.STUDY), StudyDocument.class);
    try {
      Provenance source =
          new Provenance(
              stored.scenarioJson(),
              stored.inputDigest(),
              inputs(stored),
              stored.notices(),
              stored.warnings());
      Outcome outcome =
          plan.status() == PlanDocument.Status.INFEASIBLE
              ? new Outcome.Infeasible(plan.reasons())
              : new Outcome.Planned(plan(plan, stored));
      Result result = new Result(source, stored.study(), outcome, stored.base());
      ObjectNode due = Json.MAPPER.valueToTree(PlanDocuments.of(result));
      // Their wording may differ from one version to the next.
      due.remove("warnings");
      due.remove("driving_reason");
      if (!stated.has("mean_price_usd_per_mwh")) {
        due.remove(LATER_KEYS);
        due.path("generators").forEach(entry -> ((ObjectNode) entry).remove(LATER_GENERATOR_KEYS));
        due.path("years").forEach(entry -> ((ObjectNode) entry).retain(FIRST_YEAR_KEYS));
      }
      compare("", stated, due);
      return new StoredResult(
          result, discrepancies.subList(0, Math.min(discrepancies.size(), MOST_DISCREPANCIES)));
    } catch (RuntimeException e) {
      throw damaged(
          FolderWriter.PLAN,
          0,
          "It lacks a part, or does not belong with " + FolderWriter.STUDY + ".");
    }
  }

  private JsonNode json(String file) throws BadInputException {
    byte[] bytes =
        InputFiles.read(folder.resolve(file), folder.resolve(file).toString(), MOST_BYTES);
    try {
      return Json.MAPPER.readTree(bytes);
    } catch (IOException e) {
      int row =
          e instanceof JsonProcessingException json && json.getLocation() != null
              ? json.getLocation().getLineNr()
              : 0;
      throw damaged(file, row, "It is not valid JSON.");
    }
  }

  private static <T> T bind(String file, JsonNode json, Class<T> type) throws BadInputException {
    int version = json.path("schema_version").asInt();
    if (version > Json.SCHEMA_VERSION) {
      throw new BadInputException(
          new Fault(
              file,
              0,
              "schema_version",
              "Version " + version + " is newer than this Headroom.",
              "Use a newer Headroom."));
    }
    if (version < 1) {
      throw damaged(file, 0, "It has no schema_version.");
    }
    try {
      return Json.MAPPER.treeToValue(json, type);
    } catch (JsonProcessingException e) {
      throw damaged(file, 0, "A value is missing, or is of the wrong kind.");
    }
  }

  private static BadInputException damaged(String file, int row, String problem) {
    return new BadInputException(
        new Fault(file, row, "", problem, "Give a result folder as Headroom wrote it."));
  }

  /** The audit does not need the copies of the inputs, so they may have been left behind. */
  private CaseFiles inputs(StudyDocument stored) throws BadInputException {
    Map<String, byte[]> files = new TreeMap<>();
    for (Map.Entry<String, String> input : stored.inputs().entrySet()) {
      String name = FolderWriter.INPUTS + "/" + input.getKey();
      if (CaseFiles.isSafeName(name) && Files.exists(folder.resolve(name))) {
        byte[] bytes = InputFiles.read(folder.resolve(name), name, MOST_BYTES);
        files.put(input.getKey(), bytes);
        if (!StudyDocument.sha256(bytes).equals(input.getValue())) {
          discrepancies.add(new Violation(name, "this is not the file that was planned"));
        }
      }
    }
    return new CaseFiles(files);
  }

  private Plan plan(PlanDocument document, StudyDocument stored) throws BadInputException {
    Study study = stored.study();
    ScheduleReader reader = new ScheduleReader(folder, study);
    Schedule schedule = reader.read(document, discrepancies);
    Plan plan =
        new Plan(
            Plan.Status.valueOf(document.status().name()),
            schedule,
            Objects.requireNonNullElse(document.lowerBoundUsd(), Double.NEGATIVE_INFINITY),
            requireNonNull(document.solver()),
            requireNonNull(document.seconds()),
            document.warnings(),
            stored.history(),
            reader.prices(document));
    double cost = schedule.totalCostUsd();
    if (plan.lowerBoundUsd() > cost + 1e-6 * Math.abs(cost) + 0.01) {
      discrepancies.add(
          new Violation(FolderWriter.PLAN, "lower_bound_usd is above the plan's cost"));
    }
    if (plan.status() == Plan.Status.OPTIMAL
        && plan.gap() > study.scenario().solve().gap() + 1e-6) {
      discrepancies.add(
          new Violation(
              FolderWriter.PLAN, "the status is optimal, but the gap is wider than solve.gap"));
    }
    return plan;
  }

  private void compare(String path, JsonNode stated, JsonNode due) {
    if (due.isObject() && stated.isObject()) {
      due.properties()
          .forEach(
              entry ->
                  compare(
                      path + (path.isEmpty() ? "" : ".") + entry.getKey(),
                      stated.path(entry.getKey()),
                      entry.getValue()));
    } else if (due.isArray() && stated.isArray() && due.size() == stated.size()) {
      for (int i = 0; i < due.size(); i++) {
        compare(
            path + "." + due.get(i).path("name").asText(Integer.toString(i + 1)),
            stated.get(i),
            due.get(i));
      }
    } else if ((due.isNumber() && stated.isNumber())
        ? Math.abs(due.asDouble() - stated.asDouble()) > 1e-7 + 1e-7 * Math.abs(due.asDouble())
        : !due.equals(stated)) {
      String found = stated.isMissingNode() ? "missing" : stated.toString();
      discrepancies.add(
          new Violation(FolderWriter.PLAN, path + " is " + found + ", but should be " + due));
    }
  }
}
