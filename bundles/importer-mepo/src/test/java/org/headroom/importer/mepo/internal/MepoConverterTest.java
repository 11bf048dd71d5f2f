package org.headroom.importer.mepo.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Reserve;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.importer.folder.internal.FolderImporter;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MepoConverterTest {
  private static final Path SHARED = Path.of(System.getProperty("headroom.shared", ""));

  private final FolderImporter importer = new FolderImporter();
  private final MepoConverter converter = new MepoConverter(importer);
  private final Map<String, String> files =
      Map.of(
          "toy_sys.inc",
          "* synthetic\npWACC = 0.05;\npOdd = 1;\n pCarbonCap(S) = Inf;\npReplaceReserveGW = 0.1;\n"
              + Stream.of("gens", "gparams", "fuel", "demand", "avail")
                  .map(role -> "$if not set " + role + " $setglobal " + role + " toy.inc\n")
                  .collect(Collectors.joining()),
          "toy.inc",
          """
          $ontext
          table pGenData is in a comment
          $offtext
          table pGenData(G, GEN_PARAMS)
                 type    fuel   cap_cur  cap_max  heatrate
          old    steam   coal   0.9      0.9      11
          new    steam   coal            Inf
          wind   wind    wind   0.25     0.25     1
          ;
          table pGenDefaults(GEN_TYPE, GEN_PARAMS)
                 gen_size  heatrate  c_cap
          steam  0.3       9         2000
          wind   0.1       1         1500
          +      c_start_fix  lead_time
          steam  3.5          7 ;
          table pFuelData(F, FUEL_PARAMS)
                 cost  co2
          coal   2     0.1
          wind   0     0
          ;
          table pDemandData(B, T, DEM_PARAMS)
                 avail_idx  dur   power
          w1.h1  2          4380  0.5
          w1.h2  1          4380  0.7
          ;
          table pGenAvailData(D_AVAIL, G)
               Wind
          av1  0.1
          av2  0.2
          ;
          """);
  @TempDir Path folder;

  @BeforeEach
  void writeToySystem() throws IOException {
    CaseFiles.ofText(files).writeTo(folder);
  }

  private Study study(CaseSource source, String... settings) throws BadInputException {
    return new FleetClusterer()
        .cluster(importer.read(new CaseRequest(source, List.of(), List.of(settings))));
  }

  private Study read(Path source, Map<String, String> options, String... settings)
      throws BadInputException {
    return study(new CaseSource.Inline(converter.convert(source, options).files()), settings);
  }

  private static Path shared(String path) {
    assumeTrue(
        Files.isDirectory(SHARED.resolve(path)),
        "The real data are not at " + SHARED.resolve(path));
    return SHARED.resolve(path);
  }

  /**
   * Names differ between the sources, so clusters are paired by technology and by what may be
   * built.
   */
  private static void assertSame(Study found, Study expected, Predicate<Generator> compared) {
    for (Generator due :
        expected.clusters().stream().map(Cluster::merged).filter(compared).toList()) {
      Generator unit =
          found.clusters().stream()
              .map(Cluster::merged)
              .filter(
                  g ->
                      g.technology().equals(due.technology())
                          && g.maxNewUnits() == due.maxNewUnits())
              .findFirst()
              .orElseThrow();
      assertThat(unit).usingRecursiveComparison().ignoringFields("name", "traits").isEqualTo(due);
      for (Trait trait : EnumSet.complementOf(EnumSet.of(Trait.MAINTENANCE_USD_PER_UNIT_WEEK))) {
        assertThat(unit.get(trait))
            .as(due.name() + " " + trait)
            .isCloseTo(due.get(trait), within(1e-9));
      }
    }
    assertThat(found.blocks())
        .usingRecursiveComparison()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-8, Double.class)
        .withEqualsForType(Series::equals, Series.class)
        .isEqualTo(expected.blocks());
  }

  @Test
  void readsTablesByPositionAndSaysWhatItDropped() throws Exception {
    Study study = read(folder, Map.of());
    List<Generator> units = study.clusters().stream().map(Cluster::merged).toList();

    assertThat(units)
        .extracting(
            g ->
                g.name()
                    + " "
                    + g.units()
                    + "x"
                    + g.unitMw()
                    + " "
                    + g.get(Trait.HEAT_RATE_MMBTU_PER_MWH)
                    + " "
                    + g.get(Trait.START_COST_USD))
        .containsExactly(
            "old 3x300.0 11.0 3500.0", "new 0x300.0 9.0 3500.0", "wind 100x2.5 0.0 0.0");
    assertThat(study.blocks())
        .containsExactly(
            new Block(1, 4380, Series.of(500, 700), Map.of("wind", Series.of(0.2, 0.1))));
    assertThat(study.scenario().reserves().rule(Reserve.TERTIARY).fixedMw()).isEqualTo(100);
    assertThat(String.join("\n", converter.convert(folder, Map.of()).notes()))
        .contains("pOdd", "lead_time", "not an integer number");
    assertThatThrownBy(() -> read(folder, Map.of("fuel", "toi.inc")))
        .hasMessageContaining("Did you mean \"toy.inc\"?");
  }

  @Test
  void theSmallSystemEqualsItsCase() throws Exception {
    Study found =
        read(shared("sources/mepo"), Map.of("sys", "miniE_sys.inc"), "system.demand_scale=0.15");
    Study expected = study(new CaseSource.OnDisk(shared("cases/mini-ercot"), true));

    assertThat(found.clusters()).hasSameSizeAs(expected.clusters());
    assertSame(found, expected, unit -> true);
  }

  @ParameterizedTest
  @CsvSource({
    "fuel2035_aeo12_ref_usa.inc, fuels.csv",
    "fuel2035_aeo12_loCoalCost_usa.inc, fuels-low-coal.csv"
  })
  void ercotEqualsItsCase(String fuel, String fuels) throws Exception {
    Study found =
        read(
            shared("sources/mepo"),
            Map.of(
                "sys", "thesis_sys.inc", "demand", "ercot2007_dem_yr_as_52wk.inc", "fuel", fuel));
    Study expected =
        study(
            new CaseSource.OnDisk(shared("cases/ercot-2035"), true),
            "files.fuels=" + fuels,
            "generators.new_wind.unit_mw=3710.5");

    assertThat(found.clusters()).hasSameSizeAs(expected.clusters());
    assertSame(found, expected, unit -> true);
  }

  @Test
  void ercotsUnitsEqualItsCaseByUnit() throws Exception {
    Map<String, String> options =
        Map.of(
            "sys",
            "thesis_sys",
            "demand",
            "ercot2007_dem_yr_as_52wk",
            "fuel",
            "fuel2035_aeo12_ref_usa",
            "gens",
            "ercot2007eGrid_units_sep",
            "avail",
            "ercot2007_avail_yr_as_52wk");
    Study expected =
        study(
            new CaseSource.OnDisk(shared("cases/ercot-2035"), true),
            "files.generators=generators-by-unit.csv");

    assertSame(
        read(shared("sources/mepo"), options),
        expected,
        unit -> unit.units() > 0 && unit.profile() == null);
  }

  @Test
  void mutatedSourcesGiveACaseOrAClearError() throws Exception {
    List<String> names = List.copyOf(new TreeSet<>(files.keySet()));
    Random random = new Random(1);
    int refused = 0;
    for (int i = 0; i < 150; i++) {
      String name = names.get(random.nextInt(names.size()));
      int at = random.nextInt(files.get(name).length());
      String piece =
          List.of("", "0", "-1", "NA", "1e300", ";", ",", "\n", " ", "\"", "Inf")
              .get(random.nextInt(11));
      Files.writeString(
          folder.resolve(name),
          new StringBuilder(files.get(name))
              .replace(at, at + random.nextInt(i % 5 == 0 ? 300 : 5), piece));
      try {
        read(folder, Map.of());
      } catch (BadInputException e) {
        refused++;
      }
      Files.writeString(folder.resolve(name), files.get(name));
    }
    assertThat(refused).isBetween(20, 145);
  }
}
