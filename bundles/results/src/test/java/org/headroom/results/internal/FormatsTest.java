package org.headroom.results.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.headroom.results.internal.ResultChecks.audit;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.AppliedFamily;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.FamilySettings;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.Contribution;
import org.headroom.api.plan.CostComponent;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.Plan;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.Violation;
import org.headroom.api.results.Result;
import org.headroom.storage.LineEntry;
import org.headroom.storage.PeriodEntry;
import org.headroom.storage.PlanDocument;
import org.headroom.storage.PlanFile;
import org.headroom.storage.PolicyEntry;
import org.headroom.storage.ResultJson;
import org.headroom.storage.ZoneEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The declared columns and keys, against the schemas, the manual and what release 0.1.0 wrote. */
class FormatsTest {
  private static final Path DOCS = Path.of("..", "..", "docs");
  private static final Path RELEASED =
      Path.of("..", "..", "integration-tests", "releases", "0.1.0", "result");

  private final ResultStore store = new ResultStore();
  @TempDir Path folder;

  private static JsonNode schema(String name) throws IOException {
    return ResultJson.tree(Files.readAllBytes(DOCS.resolve("schemas/" + name + ".schema.json")));
  }

  private static List<String> keys(JsonNode object) {
    return object.propertyStream().map(Map.Entry::getKey).toList();
  }

  private static <T> List<String> names(List<Column<T>> columns) {
    return columns.stream().map(Column::name).toList();
  }

  private static List<String> components(Class<?> record) {
    return Stream.of(record.getRecordComponents())
        .map(each -> each.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT))
        .toList();
  }

  private void edit(String file, UnaryOperator<String> change) throws IOException {
    String before = Files.readString(folder.resolve(file));
    assertThat(change.apply(before)).isNotEqualTo(before);
    Files.writeString(folder.resolve(file), change.apply(before));
  }

  private void copyTheReleasedResult() throws IOException {
    for (String file :
        List.of("plan.json", "study.json", "dispatch.csv", "system.csv", "maintenance.csv")) {
      Files.copy(RELEASED.resolve(file), folder.resolve(file));
    }
  }

  @Test
  void theTraceSchemaAndTheManualHaveEveryColumn() throws IOException {
    JsonNode trace = schema("trace").get("properties");
    List<String> system = new ArrayList<>(keys(trace.at("/system/properties")));
    system.add("weight");
    List<String> cluster =
        Stream.of(
                List.of("name", Column.START.name()),
                names(Column.DISPATCH),
                names(Column.MAINTENANCE))
            .flatMap(List::stream)
            .toList();

    assertThat(system).containsExactlyInAnyOrderElementsOf(names(Column.SYSTEM));
    assertThat(keys(trace.at("/generators/items/properties")))
        .containsExactlyInAnyOrderElementsOf(cluster);
    String manual =
        Files.readString(DOCS.resolve("results.md"))
            + Files.readString(DOCS.resolve("grid-results.md"));
    Stream.concat(cluster.stream(), UnitSchedule.HEADER.stream())
        .forEach(column -> assertThat(manual).contains("`" + column + "`"));
    for (String column : system) {
      assertThat(manual)
          .contains(
              "`"
                  + column.replaceFirst("^((primary|secondary)_(up|down)|tertiary)", "PRODUCT")
                  + "`");
    }
  }

  @Test
  void theManualHasEveryColumnAndKeyOfAGrid() throws Exception {
    Study study = GridSample.result().study();
    Stream<String> columns =
        Stream.of(
                ResultTable.zones(study),
                ResultTable.flows(study),
                ResultTable.seasons(study),
                ResultTable.margins(study))
            .flatMap(table -> table.header().stream());
    Stream<String> keys =
        Stream.of(
                LineEntry.class,
                ZoneEntry.class,
                PolicyEntry.class,
                PeriodEntry.class,
                PeriodEntry.Plant.class,
                PeriodEntry.Line.class)
            .flatMap(record -> components(record).stream());

    assertThat(DOCS.resolve("grid-results.md"))
        .content()
        .contains(Stream.concat(columns, keys).map(name -> "`" + name + "`").toList());
  }

  @Test
  void thePlanSchemaHasEveryKey() throws IOException {
    JsonNode plan = schema("plan");
    Map<String, Class<?>> records =
        Map.of(
            "",
            PlanDocument.class,
            "generators",
            PlanDocument.GeneratorEntry.class,
            "years",
            PlanDocument.YearEntry.class,
            "lines",
            LineEntry.class,
            "zones",
            ZoneEntry.class,
            "policies",
            PolicyEntry.class,
            "periods",
            PeriodEntry.class,
            "families",
            PlanDocument.FamilyEntry.class);
    records.forEach(
        (key, record) -> {
          JsonNode object = key.isEmpty() ? plan : plan.at("/properties/" + key + "/items");
          assertThat(keys(object.get("properties")))
              .containsExactlyInAnyOrderElementsOf(components(record));
          assertThat(object.get("required").valueStream().map(JsonNode::asText))
              .containsAll(PlanComparison.REQUIRED.getOrDefault(key, Set.of()));
        });
  }

  @Test
  void aResultOfTheFirstReleaseOpensWithEveryFigure() throws Exception {
    Result result = store.read(RELEASED).result();
    ObjectNode again = PlanFile.parse(store.planJson(result)).json();
    store.write(result, folder);

    assertThat(audit(RELEASED)).isEmpty();
    assertThat(result.study().families()).isEmpty();
    assertHasAllOf(PlanFile.read(RELEASED).json(), again);
    for (String file : List.of("system.csv", "maintenance.csv")) {
      assertThat(folder.resolve(file)).hasSameTextualContentAs(RELEASED.resolve(file));
    }
    assertThat(
            Files.readString(folder.resolve("dispatch.csv"))
                .replaceAll("(?m),(spilled_mw|0)(,\\w+)$", "$2"))
        .isEqualTo(Files.readString(RELEASED.resolve("dispatch.csv")));
  }

  /** Later releases may add keys, but every earlier one keeps its value and its JSON type. */
  private static void assertHasAllOf(JsonNode earlier, JsonNode now) {
    if (earlier.isObject()) {
      earlier.properties().forEach(key -> assertHasAllOf(key.getValue(), now.path(key.getKey())));
    } else if (earlier.isArray()) {
      assertThat(now.size()).isEqualTo(earlier.size());
      IntStream.range(0, now.size()).forEach(i -> assertHasAllOf(earlier.get(i), now.get(i)));
    } else {
      assertThat(now).isEqualTo(earlier);
    }
  }

  @Test
  void anEditedClusterOrYearCostIsCaughtByTheAudit() throws Exception {
    copyTheReleasedResult();
    edit(
        "plan.json",
        text ->
            text.replaceFirst("\"cost_usd\" : ", "\"cost_usd\" : 1")
                .replaceFirst("(?s)(\"years\".*?\"total_cost_usd\" : )", "$11"));

    assertThat(audit(folder))
        .filteredOn(each -> each.rule().equals("cost"))
        .extracting(each -> each.message().replaceFirst(":.*", ""))
        .containsExactly("old_coal", "year 1");
  }

  @Test
  void aColumnOrKeyThatOlderFilesLackIsOptionalAndAnOriginalOneIsNot() throws Exception {
    copyTheReleasedResult();
    edit("system.csv", text -> text.replace("tertiary_price_usd_per_mwh", "unknown_mw"));
    ObjectNode plan = PlanFile.read(folder).json();
    plan.remove(
        List.of(
            "mean_price_usd_per_mwh",
            "rps_price_usd_per_mwh",
            "carbon_cap_price_usd_per_t",
            "driving_year"));
    plan.get("generators")
        .forEach(each -> ((ObjectNode) each).retain(PlanComparison.REQUIRED.get("generators")));
    plan.get("years")
        .forEach(each -> ((ObjectNode) each).retain(PlanComparison.REQUIRED.get("years")));
    edit("plan.json", text -> plan.toString());
    assertThat(audit(folder)).isEmpty();
    assertThat(
            new Column<SystemBlock>("flow_mw", (block, hour) -> 0, Column.Kind.DECISION).required())
        .isFalse();

    edit("plan.json", text -> text.replace("\"demand_gwh\"", "\"unknown\""));
    assertThat(audit(folder))
        .extracting(Violation::message)
        .singleElement()
        .asString()
        .startsWith("demand_gwh is missing");
    edit("system.csv", text -> text.replace("unserved_mw", "lost_mw"));
    assertThatThrownBy(() -> audit(folder))
        .hasMessageContaining("unserved_mw: The column is missing");
  }

  @Test
  void aComponentThatTheStudyLacksIsAFaultAndNeverNull() throws Exception {
    copyTheReleasedResult();
    edit("study.json", text -> text.replace("\"carbon_cap_mt\":null,", ""));

    assertThatThrownBy(() -> store.read(folder))
        .hasMessageContaining("study.json, study.scenario.policy.carbon_cap_mt");
  }

  /** The sample plan, with 10 MW of its second hour's gas replaced by a family's supply. */
  private static Result withFamily(String name, Set<String> features, String... settings)
      throws BadInputException {
    Result shed = Sample.shedding(10, settings);
    Schedule plain = ((Outcome.Planned) shed.outcome()).plan().schedule();
    AppliedFamily family =
        new AppliedFamily(
            new FamilyId(name, "1.2.0", "sha256:ab"),
            new FamilySettings(
                Map.of("max_mw", 10.0), Map.of("firm", true), Map.of("from", "north")));
    Contribution own =
        new Contribution(
            family,
            500,
            Map.of("link_mw", 10.0),
            List.of(
                Map.of(Contribution.SUPPLY, Series.of(0, 10, 0), "net__mw_", Series.of(-1, 0, 1))));
    Map<CostComponent, Double> costs = new EnumMap<>(plain.costsUsd());
    costs.putAll(Map.of(CostComponent.UNSERVED, 0.0, CostComponent.CONTRIBUTED, 500.0));
    BlockSchedule block =
        new BlockSchedule(plain.blocks().get(0).clusters(), Series.of(0, 0, 0), Map.of());
    Schedule schedule =
        new Schedule(
            plain.fleet(),
            List.of(block),
            plain.rpsShortfallMwh(),
            costs,
            null,
            List.of(own),
            features);
    Plan plan = new Plan(Plan.Status.FEASIBLE, schedule, 0, "paper", 1, List.of(), List.of());
    return new Result(
        shed.provenance(),
        shed.study().withFamilies(List.of(family)),
        new Outcome.Planned(plan),
        null);
  }

  @ParameterizedTest
  @ValueSource(strings = {"imports", "=Køln, \"tie\" <b>-"})
  void aFamilyIsNamedAndItsResultsAreReadBack(String name) throws Exception {
    Result result = withFamily(name, Set.of());
    store.write(result, folder);
    Schedule again = ((Outcome.Planned) store.read(folder).result().outcome()).plan().schedule();

    assertThat(audit(folder)).isEmpty();
    assertThat(again.contributions())
        .isEqualTo(((Outcome.Planned) result.outcome()).plan().schedule().contributions());
    assertThat(PlanFile.read(folder).plan().inputDigest())
        .isNotEqualTo(result.provenance().digest());
    assertThat(store.summary(store.planJson(result)))
        .contains(name + " 1.2.0, firm = true, from = north, max_mw = 10, link_mw 10");
    assertThat(store.traceJson(result, 1)).contains("_supply_mw\":[0,10,0]");

    edit("plan.json", text -> text.replace("1.2.0", "1.3.0"));
    assertThat(audit(folder))
        .extracting(Violation::message)
        .anyMatch(message -> message.startsWith("input_digest"));
  }

  @Test
  void aPlanThatIgnoredAFamilysSettingsIsNoResult() throws Exception {
    String setting = "families.imports.max_mw";

    assertThat(withFamily("imports", Set.of(setting), setting + "=10").families()).hasSize(1);
    assertThatThrownBy(() -> withFamily("imports", Set.of(), setting + "=10"))
        .hasMessageContaining("ignored " + setting);
  }
}
