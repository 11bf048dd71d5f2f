package org.headroom.example.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Case;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.api.model.Block;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.clustering.internal.FleetClusterer;
import org.headroom.importer.folder.internal.FolderImporter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SyntheticCaseTest {
  private static Case read(CaseFiles files) throws BadInputException {
    return new FolderImporter()
        .read(new CaseRequest(new CaseSource.Inline(files), List.of(), List.of()));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 27, 52})
  void isACleanCaseOfOneYear(int weeks) throws Exception {
    Case input = read(new SyntheticCase().files(weeks));
    Study study = new FleetClusterer().cluster(input);

    assertThat(input.provenance().warnings()).isEmpty();
    assertThat(study.clusters()).hasSize(8);
    assertThat(study.blocks()).hasSize(weeks);
    assertThat(study.blocks().stream().mapToDouble(block -> block.weight() * block.hours()).sum())
        .isCloseTo(8760, within(1e-3));
  }

  @Test
  void isTheSameEveryTimeAndSaysThatItIsSynthetic() {
    CaseFiles files = new SyntheticCase().files();

    assertThat(files).isEqualTo(new SyntheticCase().files());
    assertThat(files.bytes("scenario.json").orElseThrow())
        .asString(StandardCharsets.UTF_8)
        .contains("synthetic");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 4})
  void theGridIsACleanCaseAndACleanPathway(int weeks) throws Exception {
    CaseFiles files = new SyntheticCase().gridFiles(weeks).orElseThrow();
    Case input = read(files);
    String periods =
        new String(files.bytes("scenarios/pathway.json").orElseThrow(), StandardCharsets.UTF_8);
    Case pathway =
        new FolderImporter()
            .read(
                new CaseRequest(
                    new CaseSource.Inline(files),
                    List.of(new ScenarioLayer("pathway.json", periods)),
                    List.of()));

    assertThat(input.provenance().warnings()).isEmpty();
    assertThat(input.grid().zones()).hasSize(3);
    assertThat(input.years().get(0).blocks()).hasSize(weeks);
    assertThat(pathway.provenance().warnings()).isEmpty();
    assertThat(pathway.pathway().periods())
        .extracting(Pathway.Period::year)
        .containsExactly(2030, 2040, 2050);
  }

  @Test
  void theGridIsTheSameEveryTimeAndItsGasCostsMostInWinter() throws Exception {
    CaseFiles files = new SyntheticCase().gridFiles().orElseThrow();
    List<Double> gas =
        read(files).years().get(0).blocks().stream()
            .map(block -> block.fuelPrices().get("gas_price").sum() / block.hours())
            .toList();

    assertThat(new SyntheticCase().gridFiles()).contains(files);
    assertThat(files.bytes("scenario.json").orElseThrow())
        .asString(StandardCharsets.UTF_8)
        .contains("synthetic");
    assertThat(gas).allMatch(usd -> usd > 2 && usd < 9);
    assertThat(gas.get(0)).isGreaterThan(1.3 * gas.get(2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"generators.csv", "lines.csv", "policies.csv"})
  void theGuideShowsTheGridsFileAsItIs(String name) throws Exception {
    byte[] file = new SyntheticCase().gridFiles().orElseThrow().bytes(name).orElseThrow();

    assertThat(Files.readString(Path.of("../../docs/grid-guide.md")))
        .contains("```csv\n" + new String(file, StandardCharsets.UTF_8) + "```");
  }

  @Test
  void hasPlausibleWeather() throws Exception {
    List<Block> year = read(new SyntheticCase().files(52)).years().get(0).blocks();

    assertThat(year.stream().mapToDouble(block -> block.profile("wind").sum()).sum() / 8736)
        .isBetween(0.28, 0.42);
    assertThat(year.stream().mapToDouble(block -> block.profile("solar").sum()).sum() / 8736)
        .isBetween(0.18, 0.28);
    assertThat(year).allMatch(block -> block.profile("solar").at(0) == 0);
  }
}
