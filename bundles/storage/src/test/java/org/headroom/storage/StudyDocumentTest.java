package org.headroom.storage;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.DemandResponse;
import org.headroom.api.model.FixedBuild;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Inheritance;
import org.headroom.api.model.NamedPolicy;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.model.Zone;
import org.headroom.api.results.Baseline;
import org.junit.jupiter.api.Test;

class StudyDocumentTest {
  private static final Path RELEASED =
      Path.of("..", "..", "integration-tests", "releases", "0.1.0", "result", "study.json");

  private static ObjectNode released() throws IOException {
    return (ObjectNode) ResultJson.tree(Files.readAllBytes(RELEASED));
  }

  private static StudyDocument parse(Object document) throws FormatException {
    return StudyDocument.parse(ResultJson.compact(document).getBytes(UTF_8));
  }

  @Test
  void version1KeepsItsCountsItsBuildAndItsBase() throws IOException {
    ObjectNode old = released();
    old.withObject("/study/clusters/0/merged").put("units", 7).put("max_new_units", 3);
    old.withObject("/study/clusters/0/members/0").put("max_new_units", Integer.MAX_VALUE);
    old.withObject("/study/scenario").putObject("build").put("a", -2);
    ObjectNode base =
        old.putObject("base").put("run", "r").put("total_cost_usd", 5).put("co2_mt", 1);
    base.withObject("/builds/a").put("new_units", 2).put("new_mw", 100).put("retired_units", 1);

    StudyDocument read = parse(old);
    Cluster first = read.study().clusters().get(0);

    assertThat(first.merged().existingUnits()).isEqualTo(7);
    assertThat(first.merged().newUnitsLimit()).isEqualTo(3);
    assertThat(first.members().get(0).newUnitsLimit()).isInfinite();
    assertThat(read.study().scenario().fixedBuild())
        .isEqualTo(new FixedBuild(Map.of("a", -2.0), Map.of(), Map.of()));
    assertThat(read.study().features()).isEmpty();
    assertThat(read.base())
        .isEqualTo(new Baseline("r", 5, 1, Map.of("a", new Baseline.Build(2, 100, 1))));
    assertThat(parse(read)).isEqualTo(read);
  }

  @Test
  void aCountThatVersion1LacksIsAFault() throws IOException {
    ObjectNode old = released();
    old.withObject("/study/clusters/0/merged").remove("units");

    assertThatThrownBy(() -> parse(old)).isInstanceOf(FormatException.class);
  }

  @Test
  void aPathwayOnAGridIsReadBackAsItWas() throws IOException {
    StudyDocument old = parse(released());
    Grid grid =
        new Grid(
            List.of(new Zone("a", "a_mw"), new Zone("b", null)),
            List.of(
                new TransmissionLine(
                    "ab", "a", "b", 1, 2, true, 0.1, null, Double.POSITIVE_INFINITY, 3, 30, 4)),
            List.of(
                new NamedPolicy(
                    "p", NamedPolicy.Kind.CO2_CAP_MT, 1, List.of("a"), List.of("x"), true, null)),
            List.of(new DemandResponse(0.1, 300)));
    Inheritance left =
        new Inheritance(
            2040,
            Map.of("x", 1.5),
            List.of(new Inheritance.Vintage("x", 2030, 0.5, 2, 9)),
            List.of());
    Study period = old.study().withGrid(grid).withInheritance(left);
    Study study =
        old.study()
            .withPathway(
                new Pathway<>(
                    0.05,
                    Pathway.Foresight.MYOPIC,
                    List.of(new Pathway.Period<>(2040, 5, period))));
    Baseline ofPeriod =
        new Baseline(
            "r",
            1,
            2,
            Map.of("x", new Baseline.Build(0.5, 5, 0.25, 20.0)),
            Map.of("ab", 7.0),
            Map.of());
    Baseline base = new Baseline("r", 3, 4, Map.of(), Map.of(), Map.of(2040, ofPeriod));
    StudyDocument document =
        new StudyDocument(2, "{}", "", Map.of(), List.of(), List.of(), base, List.of(), study);

    assertThat(parse(document)).isEqualTo(document);
  }
}
