package org.headroom.clustering.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.FixedBuild;
import org.headroom.api.model.Generator;
import org.headroom.api.model.GridProperties;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.importer.folder.internal.FolderImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Clusters across zones, policies and periods. The cases are synthetic. */
class GridClusteringTest {
  private static final String FOUR_UNITS =
      "a,cc,north,1\nb,cc,north,2\nc,cc,south,1\nd,cc,south,2\nstore,battery,south,1\n";

  private static Study study(String rows, String... settings) throws BadInputException {
    CaseFiles files =
        CaseFiles.ofText(
            Map.of(
                "technologies.csv",
                    "technology,unit_mw,variable_om_usd_per_mwh,capital_usd_per_kw,storage_hours\ncc,100,30,900,\ngt,50,60,500,\nbattery,10,0,300,2\n",
                "generators.csv", "name,technology,zone,units\n" + rows,
                "zones.csv", "zone,demand\nnorth,n\nsouth,\n",
                "lines.csv", "name,from,to,capacity_mw\ntie,north,south,100\n",
                "policies.csv", "name,kind,value,generators\nmost,max_capacity_mw,,a\n",
                "timeseries.csv", "n,hot\n300,0.9\n200,1\n"));
    return new FleetClusterer()
        .cluster(
            new FolderImporter()
                .read(new CaseRequest(new CaseSource.Inline(files), List.of(), List.of(settings))));
  }

  private static List<String> names(Study study) {
    return study.clusters().stream().map(Cluster::name).toList();
  }

  private static String periods(String later) {
    return "periods=[{\"year\": 2030, \"years\": 10}, {\"year\": 2040, \"years\": 10, \"scenario\": "
        + later
        + "}]";
  }

  @Test
  void aClusterIsNamedByItsZoneAndKeepsItsProperties() throws Exception {
    Study study =
        study(
            FOUR_UNITS,
            "generators.c={\"divisible\": true, \"units\": 0.1}",
            "generators.d={\"divisible\": true, \"units\": 0.2}");
    assertThat(names(study)).containsExactly("cc_north", "cc_south", "store");
    Generator south = study.clusters().get(1).merged();
    assertThat(south.existingUnits()).isEqualTo(0.3);
    assertThat(south.grid())
        .isEqualTo(new GridProperties("south", List.of(), true, false, null, null, false, null));
    assertThat(study.grid().lines()).hasSize(1);
  }

  @ParameterizedTest
  @CsvSource({
    "must_run=true,cc_north_must_run",
    "tags=chp,cc_north_chp",
    "availability=hot,cc_north_hot",
    "divisible=true,cc_north_divisible"
  })
  void whatKeepsClustersApartIsInTheirNames(String cell, String name) throws Exception {
    assertThat(
            names(
                study(
                    FOUR_UNITS.replace("south", "north"),
                    "generators.c." + cell,
                    "generators.d." + cell)))
        .containsExactly("cc_north", name, "store");
  }

  @ParameterizedTest
  @ValueSource(strings = {"charge_share=0.5", "max_storage_hours=6", "seasonal=true", "inflow=hot"})
  void storesMergeOnlyIfAlike(String cell) throws Exception {
    String rows = FOUR_UNITS + "other,battery,south,1\n";
    assertThat(names(study(rows))).contains("battery_south");
    assertThat(names(study(rows, "generators.other." + cell))).contains("store", "other");
  }

  @Test
  void aPolicyThatNamesOneRowKeepsItApart() throws Exception {
    assertThat(names(study(FOUR_UNITS, "policies.most.value=500")))
        .containsExactly("a", "b", "cc_south", "store");
    assertThatThrownBy(
            () ->
                study(
                    FOUR_UNITS,
                    "policies.most.value=500",
                    "generators.a.cluster=x",
                    "generators.c.cluster=x"))
        .hasMessageContaining("must agree on zone and the policies that they are members of");
  }

  @Test
  void everyPeriodHasTheSameClustersWithItsOwnCosts() throws Exception {
    Study study =
        study(
            FOUR_UNITS,
            periods(
                "{\"generators\": {\"a\": {\"max_new_units\": 1}, \"c\": {\"variable_om_usd_per_mwh\": 90}}}"));
    assertThat(study.pathway().contents())
        .allSatisfy(
            period -> assertThat(names(period)).containsExactly("a", "b", "cc_south", "store"));
    assertThat(study.pathway().contents())
        .extracting(period -> period.clusters().get(2).merged().get(Trait.VARIABLE_OM_USD_PER_MWH))
        .containsExactly(30.0, 50.0);
    assertThat(study.clusters()).isEqualTo(study.pathway().contents().get(0).clusters());
    assertThat(study.years()).isEmpty();
    assertThat(new FleetClusterer().warnings(study))
        .singleElement()
        .asString()
        .startsWith("Period 2040: Merging may mislead");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    build_storage_mwh.store=141  | this store holds from 60 to 140 MWh, not 141
    build_storage_mwh.store=59   | not 59
    build_storage_mwh.cc_north=5 | It is not storage
    build.cc_north=-0.5          | these units are not divisible
    build.store=2.6              | At most 2.5 may be built, not 2.6
    """)
  void aFixedBuildStaysWithinItsLimits(String setting, String fault) throws Exception {
    String store =
        "generators.store={\"divisible\": true, \"max_new_units\": 2.5, \"max_storage_hours\": 6}";
    assertThat(
            study(FOUR_UNITS, store, "build.STORE=2", "build_storage_mwh.Store=140.0001")
                .scenario()
                .fixedBuild())
        .isEqualTo(new FixedBuild(Map.of("store", 2.0), Map.of("store", 140.0), Map.of()));
    assertThatThrownBy(() -> study(FOUR_UNITS, store, "build.store=2", setting))
        .hasMessageContaining(fault);
  }

  @Test
  void aFixedPeriodTakesNothingBack() throws Exception {
    String later = periods("{\"build\": {\"a\": 1}}");
    String candidate = "generators.a={\"max_new_units\": 5, \"can_retire\": true}";
    assertThatThrownBy(() -> study(FOUR_UNITS, later, candidate, "build.a=2"))
        .hasMessageContaining("build.a: Period 2040: It is 1, but 2 that earlier periods built");
    assertThatThrownBy(() -> study(FOUR_UNITS, later, candidate, "build.a=-1"))
        .hasMessageContaining("Retired units stay retired");
    assertThat(
            study(FOUR_UNITS, later, candidate, "build.a=2", "generators.a.life_years=10")
                .pathway()
                .periods())
        .hasSize(2);
  }

  @Test
  void aPeriodCannotRetireWhatIsGone() {
    assertThatThrownBy(
            () ->
                study(
                    FOUR_UNITS,
                    periods("{}"),
                    "generators.a={\"can_retire\": true, \"retire_year\": 2040}",
                    "build.a=-1"))
        .hasMessageContaining("Period 2040: Only 0 are there to retire");
  }

  @Test
  void onRandomPathwaysAClustersMembersAgreeInEveryPeriod() throws Exception {
    for (int seed = 0; seed < 10; seed++) {
      Random random = new Random(seed);
      StringBuilder rows = new StringBuilder();
      List<String> settings =
          new ArrayList<>(
              List.of(
                  periods("{\"policies\": {\"most\": {\"value\": 900}}}"),
                  "policies.most.generators=g1 g2 x",
                  "generators.g0.tags=x",
                  "clusters_per_technology=" + (1 + seed % 2)));
      List<String> cells =
          List.of(
              "generators.%s.tags=x",
              "generators.%s.must_run=true",
              "generators.%s.unit_mw=70",
              "periods.2.scenario.generators.%s.max_new_units=1");
      for (int row = 0; row < 30; row++) {
        rows.append(
            "g%d,%s,%s,1\n"
                .formatted(
                    row,
                    random.nextBoolean() ? "cc" : "gt",
                    random.nextBoolean() ? "north" : "south"));
        if (random.nextBoolean()) {
          settings.add(cells.get(random.nextInt(cells.size())).formatted("g" + row));
        }
      }
      Study study = study(rows.toString(), settings.toArray(String[]::new));
      assertThat(names(study)).doesNotHaveDuplicates().hasSizeLessThan(30);
      for (Study period : study.pathway().contents()) {
        assertThat(members(period)).isEqualTo(members(study));
        assertThat(members(period).stream().flatMap(List::stream))
            .hasSize(30)
            .doesNotHaveDuplicates();
        for (Cluster cluster : period.clusters()) {
          assertThat(cluster.members())
              .allMatch(
                  row ->
                      row.grid().equals(cluster.merged().grid())
                          && (row.newUnitsLimit() == 0 || cluster.members().size() == 1)
                          && period.grid().policies().stream()
                              .allMatch(
                                  policy -> policy.includes(row) == policy.includes(cluster)));
        }
      }
    }
  }

  private static List<List<String>> members(Study study) {
    return study.clusters().stream()
        .map(cluster -> cluster.members().stream().map(Generator::name).toList())
        .toList();
  }

  @Test
  void aRetireYearKeepsRowsApartOnlyInAPathway() throws Exception {
    String fleet = FOUR_UNITS.replace("south", "north");
    assertThat(
            names(
                study(
                    fleet,
                    "generators.c.retire_year=2040",
                    "generators.d.retire_year=2040",
                    "periods=[{\"year\": 2030, \"years\": 20}]")))
        .contains("cc_north_2040");
    assertThat(
            names(study(fleet, "generators.c.retire_year=2040", "generators.d.retire_year=2041")))
        .isEqualTo(names(study(fleet)));
  }
}
