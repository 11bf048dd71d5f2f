package org.headroom.clustering.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.importer.folder.internal.FolderImporter;
import org.junit.jupiter.api.Test;

class FleetClustererTest {
  private static final String HEADER =
      "name,technology,units,unit_mw,heat_rate_mmbtu_per_mwh,fuel,max_new_units,cluster,can_retire\n";

  private static Study study(String rows, String... settings) throws BadInputException {
    CaseFiles files =
        CaseFiles.ofText(
            Map.of(
                "generators.csv", HEADER + rows,
                "technologies.csv",
                    "technology,min_up_hours,capital_usd_per_kw,maintenance_weeks,fixed_om_usd_per_kw_year\ncc,24,900,2,10\ngt,1,600,2,10\n",
                "fuels.csv", "fuel,price_usd_per_mmbtu\ngas,4\noil,15\n",
                "timeseries.csv", "demand_mw\n900\n"));
    return study(new CaseSource.Inline(files), settings);
  }

  private static Study study(CaseSource source, String... settings) throws BadInputException {
    return new FleetClusterer()
        .cluster(new FolderImporter().read(new CaseRequest(source, List.of(), List.of(settings))));
  }

  private static List<String> names(Study study) {
    return study.clusters().stream().map(Cluster::name).toList();
  }

  @Test
  void takesTheTotalCountTheMeanSizeAndCapacityWeightedRates() throws Exception {
    Generator merged =
        study("a,cc,2,100.1,8,gas,,,\nb,cc,1,400.4,5,gas,,,\n").clusters().get(0).merged();

    assertThat(merged.name()).isEqualTo("cc");
    assertThat(merged.units()).isEqualTo(3);
    assertThat(merged.unitMw()).isEqualTo(200.2);
    assertThat(merged.get(Trait.HEAT_RATE_MMBTU_PER_MWH)).isEqualTo(6);
    assertThat(merged.get(Trait.MIN_UP_HOURS)).isEqualTo(24);
    assertThat(merged.traits().has(Trait.MAINTENANCE_USD_PER_UNIT_WEEK)).isFalse();
  }

  @Test
  void derivesTheMaintenanceCostOfMembersThatGiveNone() throws Exception {
    Study study =
        study(
            "a,cc,1,100,8,gas,,,\nb,cc,1,100,8,gas,,,\n",
            "generators.a.maintenance_usd_per_unit_week=50000");

    assertThat(study.clusters().get(0).merged().get(Trait.MAINTENANCE_USD_PER_UNIT_WEEK))
        .isEqualTo((50_000 + 250_000) / 2.0);
  }

  @Test
  void keepsCandidatesFuelsAndRetirableRowsApart() throws Exception {
    String rows =
        "a,gt,1,50,9,gas,,,\nb,gt,1,50,9,gas,,,\nc,gt,1,50,9,oil,,,\nd,gt,1,50,9,oil,,,\n"
            + "e,gt,1,50,9,gas,,,true\nf,gt,1,50,9,gas,3,,\ng,gt,0,50,9,gas,3,,\n";

    assertThat(names(study(rows))).containsExactly("gt_gas", "gt_oil", "e", "f", "g");
    assertThat(names(study(rows, "clustering=none")))
        .containsExactly("a", "b", "c", "d", "e", "f", "g");
  }

  @Test
  void neverTakesAnotherRowsName() throws Exception {
    assertThat(names(study("a,cc,1,50,9,gas,,,\nb,cc,1,50,9,gas,,,\ncc,cc,0,50,9,gas,3,,\n")))
        .containsExactly("cc_existing", "cc");
  }

  @Test
  void followsTheClusterColumn() throws Exception {
    Study study = study("a,cc,1,50,9,gas,,North,\nb,gt,1,50,9,gas,,north,\nc,cc,1,50,9,gas,,,\n");

    assertThat(names(study)).containsExactly("North", "c");
    assertThatThrownBy(() -> study("a,cc,1,50,9,gas,,x,\nb,cc,1,50,9,oil,,x,\n"))
        .hasMessageContaining("\"b\" cannot share the cluster \"x\"");
  }

  @Test
  void splitsByHeatRateAndSize() throws Exception {
    Study study =
        study(
            "a,cc,1,100,11,gas,,,\nb,cc,1,500,7,gas,,,\nc,cc,1,110,11.5,gas,,,\nd,cc,1,480,7.2,gas,,,\n",
            "clusters_per_technology=2");

    assertThat(names(study)).containsExactly("cc_1", "cc_2");
    assertThat(study.clusters().get(0).members())
        .extracting(Generator::name)
        .containsExactly("b", "d");
  }

  @Test
  void anySplitKeepsUnitsCapacityAndFuelBurnWhateverTheOrderOfRows() throws Exception {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      List<String> rows = new ArrayList<>();
      double capacity = 0;
      double burn = 0;
      for (int i = random.nextInt(12); i >= 0; i--) {
        int units = 1 + random.nextInt(3);
        int size = 50 * (1 + random.nextInt(6));
        int heatRate = 6 + random.nextInt(5);
        rows.add("u" + i + ",cc," + units + "," + size + "," + heatRate + ",gas,,,\n");
        capacity += units * size;
        burn += units * size * heatRate;
      }
      int k = 1 + random.nextInt(5);
      Study study = study(String.join("", rows), "clusters_per_technology=" + k);
      Collections.shuffle(rows, random);
      List<Generator> merged = study.clusters().stream().map(Cluster::merged).toList();

      assertThat(merged).hasSizeLessThanOrEqualTo(k);
      assertThat(merged.stream().mapToDouble(g -> g.units() * g.unitMw()).sum())
          .isCloseTo(capacity, within(1e-6));
      assertThat(
              merged.stream()
                  .mapToDouble(g -> g.units() * g.unitMw() * g.get(Trait.HEAT_RATE_MMBTU_PER_MWH))
                  .sum())
          .isCloseTo(burn, within(1e-5));
      assertThat(study(String.join("", rows), "clusters_per_technology=" + k).clusters())
          .extracting(Cluster::merged)
          .isEqualTo(merged);
    }
  }

  @Test
  void checksBuildAgainstTheClusters() throws Exception {
    String rows =
        "a,cc,1,50,9,gas,,,\nb,cc,1,50,9,gas,,,\nold,gt,2,50,9,gas,,,true\nnew_gt,gt,0,50,9,gas,3,,\n";

    assertThat(study(rows, "build.NEW_GT=2", "build.old=-2").scenario().build())
        .isEqualTo(Map.of("new_gt", 2, "old", -2));
    assertThatThrownBy(
            () -> study(rows, "build={\"new_gt\":4,\"nw_gt\":1,\"a\":-1,\"cc\":-1,\"old\":-3}"))
        .hasMessageContainingAll(
            "At most 3",
            "Did you mean \"new_gt\"?",
            "merged into the cluster \"cc\"",
            "may not retire",
            "Only 2");
    assertThatThrownBy(() -> study(rows, "reserves.tertiary.by_generator.old.output_share=0.1"))
        .hasMessageContaining("no profile");
  }

  @Test
  void ercotByUnitGivesTheClustersOfTheClusteredFile() throws Exception {
    Path ercot = Path.of(System.getProperty("headroom.shared", ""), "cases", "ercot-2035");
    assumeTrue(Files.isDirectory(ercot), "The real cases are not at " + ercot);
    CaseSource source = new CaseSource.OnDisk(ercot, true);
    List<Cluster> clustered = study(source).clusters();
    List<Cluster> byUnit = study(source, "files.generators=generators-by-unit.csv").clusters();

    assertThat(byUnit).hasSize(14).hasSameSizeAs(clustered);
    for (Cluster cluster : clustered) {
      Generator expected = cluster.merged();
      Generator found =
          byUnit.stream()
              .map(Cluster::merged)
              .filter(
                  g ->
                      g.technology().equals(expected.technology())
                          && g.maxNewUnits() == expected.maxNewUnits())
              .findFirst()
              .orElseThrow();
      assertThat(found.units()).isEqualTo(expected.units());
      assertThat(MergeKey.of(found, List.of())).isEqualTo(MergeKey.of(expected, List.of()));
      for (Trait trait : Trait.values()) {
        assertThat(found.get(trait))
            .as(expected.name() + " " + trait)
            .isCloseTo(
                trait == Trait.RAMP_SHARE_PER_HOUR && found.maxNewUnits() == 0
                    ? Math.min(1, expected.get(trait))
                    : expected.get(trait),
                within(trait == Trait.UNIT_MW ? 0.00501 : 0.000501));
      }
    }
  }
}
