package org.headroom.importer.folder.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Limits;
import org.headroom.api.input.Provenance;
import org.junit.jupiter.api.Test;

/** A case keeps its digest from one release to the next, so that stored sweeps go on resuming. */
class DigestTest {
  private static final Path RELEASED =
      Path.of("..", "..", "integration-tests", "releases", "0.1.0");

  @Test
  void aCaseHasTheDigestThatTheFirstReleaseGaveIt() throws Exception {
    CaseSource source = new CaseSource.OnDisk(RELEASED.resolve("cases/small"), false);
    List<String> settings = List.of("solve.time_limit_seconds=8", "solve.gap=0.02");
    JsonNode stored =
        new ObjectMapper().readTree(RELEASED.resolve("sweep/gap-0.02/plan.json").toFile());

    Provenance read =
        new FolderImporter().read(new CaseRequest(source, List.of(), settings)).provenance();

    assertThat(read.digest()).isEqualTo(stored.get("input_digest").asText());
    assertThat(read.scenarioJson()).contains("\"families\"");
  }

  @Test
  void aLaterKeyCountsOnlyWhereItLeavesItsDefault() throws Exception {
    String plain = new Tiny().read().provenance().digest();

    assertThat(new Tiny().set("families={}").set("schema_version=1").read().provenance().digest())
        .isEqualTo(plain);
    assertThat(new Tiny().set("families.a.b=1").read().provenance().digest()).isNotEqualTo(plain);
  }

  @Test
  void newKeysInOldAndNewSectionsLeaveTheSnapshotAsItWas() throws Exception {
    List<ScenarioKey<?>> keys = new ArrayList<>(ScenarioKeys.all());
    ScenarioDefaults today = new ScenarioDefaults(keys);
    keys.add(new ScenarioKey<>("policy.fee", "2.5", Section::cell, true));
    keys.add(new ScenarioKey<>("grid.flow", "\"transport\"", Section::cell, true));
    keys.add(new ScenarioKey<>("grid.losses", "null", Section::cell, true));
    ScenarioDefaults later = new ScenarioDefaults(keys);
    Setting changed =
        later.layer().mergedWith(new SettingParser(Limits.DEFAULT).assignment("grid.losses=0.1"));

    assertThat(later.forSnapshot(later.layer()).toJson())
        .isEqualTo(today.forSnapshot(today.layer()).toJson());
    assertThat(later.forSnapshot(changed).toJson())
        .contains("\"losses\" : 0.1")
        .doesNotContain("flow", "fee");
  }

  @Test
  void aCaseOfALaterVersionGetsOneClearFault() {
    assertThat(new Tiny().set("schema_version=2").set("zones=3").faults())
        .singleElement()
        .asString()
        .contains("schema_version", "later release");
  }
}
