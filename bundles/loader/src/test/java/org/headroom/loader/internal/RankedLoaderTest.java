package org.headroom.loader.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.headroom.api.formulation.ConstraintFamily;
import org.headroom.api.formulation.FamilySetting;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseImporter;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Clusterer;
import org.headroom.api.model.AppliedFamily;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.FamilySettings;
import org.headroom.api.model.GridProperties;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.run.UnavailableException;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.example.internal.SyntheticCase;
import org.headroom.formulation.internal.Formulation;
import org.headroom.importer.folder.internal.FolderImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RankedLoaderTest {
  private static final ConstraintFamily FAMILY =
      new ConstraintFamily() {
        @Override
        public String name() {
          return "water v1.2";
        }

        @Override
        public List<FamilySetting> settings() {
          return List.of(
              new FamilySetting.Numeric("share", 0.5, 0, 1),
              new FamilySetting.Flag("hard", true),
              new FamilySetting.Textual("river", "any"));
        }
      };

  private final FolderImporter folders = new FolderImporter();
  private final Formulation formulation = new Formulation();
  private List<CaseImporter> importers = List.of(folders);
  private Clusterer clusterer = new FleetClusterer();

  private Study load(String... settings) throws Exception {
    formulation.removeFamily(FAMILY);
    formulation.addFamily(FAMILY);
    CaseSource source = new CaseSource.Inline(new SyntheticCase().files(1));
    return new RankedLoader(importers, clusterer, formulation)
        .load(new CaseRequest(source, List.of(), List.of(settings)))
        .study();
  }

  /** An importer that changes what the built-in one has read. */
  private CaseImporter importer(boolean accepts, UnaryOperator<Case> change) {
    return new CaseImporter() {
      @Override
      public boolean accepts(CaseSource source) {
        return accepts;
      }

      @Override
      public Case read(CaseRequest request) throws BadInputException {
        return change.apply(folders.read(request));
      }
    };
  }

  private CaseImporter keeping(boolean accepts, int rows) {
    return importer(
        accepts,
        all ->
            new Case(
                all.scenario(), all.generators().subList(0, rows), all.years(), all.provenance()));
  }

  private static Scenario copiedByAnOldBundle(Scenario old) {
    return new Scenario(
        old.operations(),
        old.clustering(),
        old.build(),
        old.policy(),
        old.system(),
        old.commitment(),
        old.maintenance(),
        old.reserves(),
        old.solve());
  }

  @Test
  void takesTheHighestRankingImporterThatAccepts() throws Exception {
    importers = List.of(keeping(true, 1), keeping(true, 2), keeping(false, 3));
    assertThat(load().clusters()).hasSize(2);

    importers = List.of(keeping(false, 3));
    assertThatThrownBy(this::load).isInstanceOf(UnavailableException.class);
  }

  @Test
  void bindsEverySettingOfAFamily() throws Exception {
    Study study =
        load(
            "families.water v1.2.share=0.25",
            "families.water v1.2.river=Po",
            "families.water v1.2.hard=null");

    assertThat(study.families())
        .singleElement()
        .extracting(AppliedFamily::settings)
        .isEqualTo(
            new FamilySettings(Map.of("share", 0.25), Map.of("hard", true), Map.of("river", "Po")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      families.water v1.2.share=2    | families.water v1.2.share: 2 is out of range. Give a number from 0 to 1.
      families.water v1.2.share=half | wrong kind. Give a number
      families.water v1.2.hard=1     | wrong kind. Give true or false
      families.water v1.2.share=[1]  | is one value
      families.water v1.2.shore=1    | Its settings are share, hard, river.
      families.wine.share=1          | Those deployed are: water v1.2.
      families.wine=1                | Give an object
      """)
  void refusesABadSetting(String setting, String message) {
    assertThatThrownBy(() -> load(setting))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void anOldImporterWorksUntilItDropsSomething() throws Exception {
    importers =
        List.of(
            importer(
                true,
                read ->
                    new Case(
                        copiedByAnOldBundle(read.scenario()),
                        read.generators(),
                        read.years(),
                        read.provenance())));

    assertThat(load().clusters()).hasSize(8);
    assertThatThrownBy(() -> load("families.water v1.2.share=0.25"))
        .hasMessageContaining("importer ignored families.water v1.2.share");
  }

  @Test
  void anOldClustererWorksUntilItDropsSomething() throws Exception {
    clusterer =
        input -> {
          Study study = new FleetClusterer().cluster(input);
          return new Study(copiedByAnOldBundle(study.scenario()), study.clusters(), study.years());
        };

    assertThat(load().families()).hasSize(1);
    assertThatThrownBy(() -> load("families.water v1.2.hard=false"))
        .hasMessageContaining("clusterer ignored families.water v1.2.hard");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    system.demand_response=[{"share":0.1,"usd_per_mwh":9}] | importer ignored system.demand_response
    periods=[{"year":2030,"years":5}]                      | importer ignored periods
    """)
  void refusesAnImporterThatDropsAGridOrAPathway(String setting, String message) throws Exception {
    importers = List.of(folders, importer(true, all -> all));
    assertThat(load(setting).features()).isNotEmpty();
    importers =
        List.of(
            folders,
            importer(
                true,
                all -> new Case(all.scenario(), all.generators(), all.years(), all.provenance())));
    assertThatThrownBy(() -> load(setting)).hasMessageContaining(message);
  }

  @Test
  void refusesAClustererThatDropsAFeatureOfOneCluster() {
    clusterer =
        input -> {
          Study study = new FleetClusterer().cluster(input);
          List<Cluster> clusters = new ArrayList<>(study.clusters());
          clusters.set(
              0,
              new Cluster(
                  clusters.get(0).merged().withGrid(GridProperties.NONE),
                  clusters.get(0).members()));
          return new Study(study.scenario(), clusters, study.years());
        };
    assertThatThrownBy(() -> load("columns.generators.divisible=true"))
        .hasMessageContaining("clusterer ignored divisible");
  }
}
