package org.headroom.studies.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.formulation.ConstraintFamily;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.inquiry.Delegate;
import org.headroom.api.inquiry.Inquiries;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.model.FamilyId;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Checkpoint;
import org.headroom.api.plan.Outcome;
import org.headroom.api.plan.PlanMonitor;
import org.headroom.api.plan.Planner;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunStatus;
import org.headroom.audit.internal.PlanAuditor;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.formulation.internal.Formulation;
import org.headroom.importer.folder.internal.FolderImporter;
import org.headroom.loader.internal.RankedLoader;
import org.headroom.planner.internal.MilpPlanner;
import org.headroom.results.internal.ResultStore;
import org.headroom.solver.highs.internal.HighsSolver;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Comparisons and sweeps of a two-hour system, through the real stages. */
class StudyServiceTest {
  private final Formulation formulation = new Formulation();

  /**
   * Demand is 100 MW, and the wind blows in one hour of two. The 100 MW unit is cheapest, but stays
   * on once started, at 90 MW or more. Merit order sees only the first.
   */
  private static final CaseFiles CASE =
      CaseFiles.ofText(
          Map.of(
              "generators.csv",
              """
              name,fuel,profile,units,max_new_units,unit_mw,heat_rate_mmbtu_per_mwh,capital_usd_per_kw,min_output_share,min_up_hours,renewable
              =stiff,gas,,0,1,100,10,300,0.9,2,false
              nimble,gas,,0,1,100,10,600,0,0,false
              wind,,wind,1,0,100,,,,,true
              """,
              "fuels.csv",
              "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\ngas,2,0.05\n",
              "timeseries.csv",
              "demand_mw,wind\n100,1\n100,0\n",
              "scenario.json",
              "{\"system\": {\"wacc\": 0, \"unserved_usd_per_mwh\": 1000}}"));

  private static final double NIMBLE_USD = 2e6 + 4380 * 100 * 20;
  private static final Inquiry.Contrast PLAIN = new Inquiry.Contrast("{}", "{}");

  @TempDir static Path natives;
  private static HighsSolver highs;

  @TempDir Path folder;
  private final List<Checkpoint> starts = new ArrayList<>();
  private Delegate delegate;
  private int stopAt = Integer.MAX_VALUE;

  @BeforeAll
  static void start() {
    highs = new HighsSolver(natives);
  }

  @AfterAll
  static void stop() {
    highs.close();
  }

  private Inquiries.Conclusion conduct(Inquiry inquiry, String... settings) throws Exception {
    MilpPlanner real = new MilpPlanner(formulation, new PlanAuditor());
    real.addSolver(highs);
    Planner counting =
        new Planner() {
          @Override
          public Outcome plan(Study study, Checkpoint start, PlanMonitor monitor) {
            starts.add(start);
            return real.plan(study, start, monitor);
          }

          @Override
          public void export(Study study, Writer mps) {
            throw new UnsupportedOperationException();
          }
        };
    return new StudyService(
            new RankedLoader(List.of(new FolderImporter()), new FleetClusterer(), formulation),
            new FolderImporter(),
            counting,
            new ResultStore(),
            List.of())
        .conduct(
            new Inquiries.Task(
                inquiry,
                "two hours",
                new CaseRequest(new CaseSource.Inline(CASE), List.of(), List.of(settings)),
                folder,
                delegate),
            new PlanMonitor() {
              @Override
              public boolean cancelled() {
                return starts.size() >= stopAt;
              }
            });
  }

  private static Inquiry.Axis axis(String key, String... values) {
    return new Inquiry.Axis(
        key, Stream.of(values).map(value -> new Inquiry.Choice(value, value)).toList());
  }

  private StoredPlan.Totals plan(String name) throws IOException {
    return StoredPlan.read(folder.resolve(name)).totals();
  }

  @Test
  void saysWhatIgnoringFlexibilityCosts() throws Exception {
    Inquiries.Conclusion conclusion = conduct(new Inquiry(List.of(), PLAIN));

    assertThat(plan("merit_order").totalCostUsd()).isCloseTo(1e6 + 4380 * 100 * 20, within(1.0));
    assertThat(plan("unit_commitment").totalCostUsd()).isCloseTo(NIMBLE_USD, within(1.0));
    assertThat(plan("operated").totalCostUsd()).isCloseTo(1e6 + 4380 * 190 * 20, within(1.0));
    assertThat(folder.resolve("operated_relaxed")).doesNotExist();
    assertThat(conclusion.verdict()).isEqualTo(RunStatus.Verdict.OPTIMAL);
    assertThat(conclusion.text())
        .contains(
            "Ignoring flexibility costs 6.88 M$ a year, or 64.0%",
            "100 MW more =stiff", "100 MW less nimble");
  }

  @Test
  void relaxesAPolicyThatIsMetOnlyBySheddingLoad() throws Exception {
    Inquiries.Conclusion conclusion = conduct(new Inquiry(List.of(), PLAIN), "policy.rps=0.4");

    assertThat(plan("operated").unservedGwh()).isCloseTo(438, within(1e-3));
    assertThat(plan("operated_relaxed").unservedGwh()).isZero();
    assertThat(conclusion.text())
        .contains("meets the RPS only by shedding load", "With the RPS relaxed", "5.0% renewable");
  }

  @Test
  void aBadPointAndAnImpossibleOneDoNotEndTheRest() throws Exception {
    Inquiries.Conclusion conclusion =
        conduct(
            new Inquiry(List.of(axis("policy.carbon_cap_mt", "0", "=1+1", "null")), null),
            "system.unserved_usd_per_mwh=null",
            "policy.carbon_cap_mt=0.01");

    assertThat(conclusion.failures()).singleElement().asString().contains("carbon_cap_mt");
    List<String> rows = Files.readAllLines(folder.resolve("sweep.csv"));
    assertThat(rows.get(0))
        .startsWith("policy.carbon_cap_mt,status,")
        .contains(",total_cost_usd,", ",co2_mt,")
        .endsWith(",folder,problem");
    assertThat(rows.subList(1, rows.size()))
        .satisfiesExactly(
            row -> assertThat(row).startsWith("0,infeasible,"),
            row -> assertThat(row).startsWith("\"'=1+1\",failed,"),
            row ->
                assertThat(row)
                    .startsWith("null,optimal,")
                    .contains(",10760000,", "carbon_cap_mt-null"));
  }

  @Test
  void aStoppedSweepResumesFromItsNeighbourAndChangedInputIsPlannedAgain() throws Exception {
    Inquiry sweep =
        new Inquiry(List.of(axis("policy.carbon_price_usd_per_t", "0", "10", "20")), null);
    stopAt = 2;
    assertThat(conduct(sweep).failures()).hasSize(2);

    stopAt = Integer.MAX_VALUE;
    assertThat(conduct(sweep).failures()).isEmpty();
    assertThat(starts).hasSize(4);
    assertThat(starts.subList(1, 4)).doesNotContainNull();
    assertThat(plan("carbon_price_usd_per_t-20").totalCostUsd())
        .isCloseTo(NIMBLE_USD + 4380 * 100 * 10, within(1.0));

    conduct(
        new Inquiry(List.of(axis("policy.carbon_price_usd_per_t", "20")), null),
        "fuels.gas.price_usd_per_mmbtu=3");
    assertThat(plan("carbon_price_usd_per_t-20").totalCostUsd())
        .isCloseTo(NIMBLE_USD + 4380 * 100 * 20, within(1.0));
  }

  @Test
  void aStudyReplacesOnlyAnEarlierStudysFiles() throws Exception {
    Files.writeString(folder.resolve("sweep.csv"), "my,status\n");
    Files.writeString(folder.resolve("summary.json"), "{\"schema_version\":1}");
    Files.writeString(folder.resolve("rps-0.1"), "mine");
    Inquiry sweep = new Inquiry(List.of(axis("policy.rps", "0", "0.1")), null);
    assertThat(conduct(sweep).failures()).singleElement().asString().contains("Move it away");
    assertThat(starts).hasSize(1);
    assertThat(conduct(sweep).warnings()).noneMatch(warning -> warning.contains(".old"));
    conduct(new Inquiry(List.of(), PLAIN));
    assertThat(folder.resolve("sweep.csv")).doesNotExist();
    assertThat(folder.resolve("sweep.csv.old")).hasContent("my,status");
    assertThat(folder.resolve("summary.json.old")).hasContent("{\"schema_version\":1}");
    assertThat(folder.resolve("rps-0.1")).hasContent("mine");
  }

  @Test
  void aKeyThatIsWrongEverywhereIsBadInput() {
    assertThatThrownBy(() -> conduct(new Inquiry(List.of(axis("policy.rsp", "0", "0.2")), null)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("rps");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void everyGridIsWalkedFromNeighbourToNeighbourIntoFoldersOfTheirOwn() throws Exception {
    Random random = new Random(5);
    Cases cases =
        new Cases(
            new RankedLoader(List.of(new FolderImporter()), new FleetClusterer(), formulation),
            new FolderImporter(),
            true);
    for (int round = 0; round < 8; round++) {
      List<Inquiry.Axis> axes =
          Stream.of(
                  "policy.carbon_price_usd_per_t", "policy.carbon_cap_mt", "generators.wind.units")
              .map(
                  key ->
                      axis(
                          key,
                          IntStream.range(0, 1 + random.nextInt(4))
                              .mapToObj(String::valueOf)
                              .toArray(String[]::new)))
              .toList();
      List<Point> walk =
          SweepPoints.of(
                  new Inquiries.Task(
                      new Inquiry(axes, null),
                      "",
                      new CaseRequest(new CaseSource.Inline(CASE), List.of(), List.of()),
                      folder,
                      null),
                  cases)
              .stream()
              .sorted(Comparator.comparingInt(Point::turn))
              .toList();
      assertThat(walk).extracting(Point::name).doesNotHaveDuplicates();
      for (int i = 1; i < walk.size(); i++) {
        List<String> from = walk.get(i - 1).labels();
        List<String> to = walk.get(i).labels();
        assertThat(
                IntStream.range(0, 3)
                    .map(a -> Math.abs(Integer.parseInt(from.get(a)) - Integer.parseInt(to.get(a))))
                    .sum())
            .isOne();
      }
    }
  }

  private static ConstraintFamily family(String name) {
    return () -> name;
  }

  @Test
  void aStoredPlanIsReusedOnlyUnderItsOwnFamilies() throws Exception {
    Inquiry sweep = new Inquiry(List.of(axis("policy.rps", "0")), null);
    ConstraintFamily permit = family("permit");
    conduct(sweep);

    formulation.addFamily(permit);
    conduct(sweep);
    conduct(sweep);
    assertThat(starts).hasSize(2);

    formulation.removeFamily(permit);
    conduct(sweep);
    assertThat(starts).hasSize(3);
  }

  @Test
  void aPlanByOthersIsReusedOnlyUnderTheirFamilies() throws Exception {
    Inquiry sweep = new Inquiry(List.of(axis("policy.rps", "0")), null);
    conduct(sweep);
    Set<List<FamilyId>> theirs = new HashSet<>();
    delegate =
        new Delegate() {
          @Override
          public Optional<String> plan(
              String id, CaseFiles tables, Path out, Consumer<Progress> progress) {
            return Optional.of("It was asked for again.");
          }

          @Override
          public Set<List<FamilyId>> families() {
            return theirs;
          }
        };

    assertThat(conduct(sweep).warnings()).anyMatch(warning -> warning.contains("without knowing"));
    theirs.add(List.of(new FamilyId("permit", "1.0.0", "sha256:ab")));
    assertThat(conduct(sweep).failures()).containsExactly("rps-0: It was asked for again.");
    theirs.add(List.of());
    assertThat(conduct(sweep).failures()).isEmpty();
  }

  @Test
  void theUnfinishedStateOfALaterReleaseIsLeftAlone() throws Exception {
    Path version = Files.createDirectories(folder.resolve(".unfinished")).resolve("format.json");
    Files.writeString(version, "{\"schema_version\": 2}");

    assertThatThrownBy(() -> conduct(new Inquiry(List.of(axis("policy.rps", "0")), null)))
        .hasMessageContaining("later release");
    assertThat(version).exists();
  }
}
