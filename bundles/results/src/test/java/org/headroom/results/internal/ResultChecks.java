package org.headroom.results.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.headroom.api.results.Result;
import org.headroom.api.results.StoredResult;
import org.headroom.audit.internal.PlanAuditor;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.importer.folder.internal.FolderImporter;
import org.headroom.storage.ResultJson;
import org.headroom.storage.UnitCount;

/** What the tests of results do with a store and a folder. */
final class ResultChecks {
  private ResultChecks() {}

  static ResultStore store() {
    ResultStore store = new ResultStore();
    store.setAuditor(new PlanAuditor());
    return store;
  }

  /** A case of these files, with a schedule that has no prices. */
  static Result planned(Map<String, String> files, Schedule schedule, String... settings)
      throws BadInputException {
    Case input =
        new FolderImporter()
            .read(
                new CaseRequest(
                    new CaseSource.Inline(CaseFiles.ofText(files)), List.of(), List.of(settings)));
    Study study = new FleetClusterer().cluster(input);
    Schedule modelled =
        new Schedule(
            schedule.fleet(),
            schedule.blocks(),
            schedule.rpsShortfallMwh(),
            schedule.costsUsd(),
            null,
            List.of(),
            study.features(),
            schedule.newLineMw(),
            schedule.policyShortfalls(),
            List.of());
    return new Result(
        input.provenance(),
        study,
        new Outcome.Planned(
            new Plan(Plan.Status.FEASIBLE, modelled, 0, "paper", 1, List.of(), List.of())),
        null);
  }

  static JsonNode json(String text) {
    return ResultJson.parse(text, JsonNode.class);
  }

  /** All that {@code headroom audit} would find. */
  static List<Violation> audit(Path folder) throws BadInputException {
    StoredResult stored = new ResultStore().read(folder);
    Schedule schedule = PlanDocuments.planOf(stored.result()).schedule();
    return Stream.concat(
            new PlanAuditor().audit(stored.result().study(), schedule).stream(),
            stored.discrepancies().stream())
        .toList();
  }

  static void assertFits(String schema, String json) throws IOException {
    String text = Files.readString(Path.of("..", "..", "docs", "schemas", schema + ".schema.json"));
    assertThat(
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(text)
                .validate(json, InputFormat.JSON))
        .isEmpty();
  }

  static void edit(Path file, String before, String after) throws IOException {
    assertThat(file).content().contains(before);
    Files.writeString(file, Files.readString(file).replace(before, after));
  }

  /**
   * Raises each number under these keys of a plan in turn, and names those that the audit lets
   * pass.
   */
  static List<String> unnoticedEdits(Path folder, String... keys) throws IOException {
    Path file = folder.resolve("plan.json");
    JsonNode plan = json(Files.readString(file));
    List<String> unnoticed = new ArrayList<>();
    List<String> paths = Stream.of(keys).flatMap(key -> numbers(plan, "/" + key)).toList();
    assertThat(paths).hasSizeGreaterThan(keys.length);
    for (String path : paths) {
      JsonNode edited = plan.deepCopy();
      int slash = path.lastIndexOf('/');
      ((ObjectNode) edited.at(path.substring(0, slash)))
          .set(path.substring(slash + 1), UnitCount.node(2 * plan.at(path).asDouble() + 1000));
      Files.writeString(file, edited.toString());
      try {
        if (audit(folder).isEmpty()) {
          unnoticed.add(path);
        }
      } catch (BadInputException e) {
        unnoticed.add(path + ": " + e.getMessage());
      }
    }
    return unnoticed;
  }

  private static Stream<String> numbers(JsonNode plan, String path) {
    JsonNode node = plan.at(path);
    Stream<String> parts =
        node.isArray()
            ? IntStream.range(0, node.size()).mapToObj(Integer::toString)
            : node.propertyStream().map(Map.Entry::getKey);
    return node.isNumber()
        ? Stream.of(path)
        : parts.flatMap(part -> numbers(plan, path + "/" + part));
  }
}
