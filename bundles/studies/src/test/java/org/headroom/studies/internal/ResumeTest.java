package org.headroom.studies.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.model.Block;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Series;
import org.headroom.api.model.Study;
import org.headroom.api.model.Trait;
import org.headroom.api.model.Traits;
import org.headroom.api.model.Year;
import org.junit.jupiter.api.Test;

/** A plan that was made from a wrong reading of the very same files is not reused. */
class ResumeTest extends StudyFixture {
  private static final Inquiry ONE_POINT = sweep("policy.rps", "0");
  private static final String TWO_UNITS =
      """
      name,cluster,units,unit_mw,variable_om_usd_per_mwh,ramp_share_per_hour
      small,steam,1,50,20,2
      large,steam,1,150,20,6
      """;
  private static final double RIGHT_USD = 100 * 8760 * 20;

  private List<String> resumeAfter(UnaryOperator<Study> mistake) throws Exception {
    generators(TWO_UNITS);
    misread = mistake;
    conduct(ONE_POINT);
    misread = study -> study;
    plansMade = 0;
    return conduct(ONE_POINT).warnings();
  }

  @Test
  void anotherMeanIsPlannedAgainOnce() throws Exception {
    assertThat(resumeAfter(with(Trait.VARIABLE_OM_USD_PER_MWH, 21)))
        .anyMatch(warning -> warning.matches(".*rps-0 was not reused.*variable_om_usd_per_mwh.*"));
    assertCost("rps-0", RIGHT_USD);
    conduct(ONE_POINT);
    assertThat(plansMade).isOne();
  }

  @Test
  void aRampAboveOneAndRoundOffChangeNoPlan() throws Exception {
    resumeAfter(
        study ->
            with(Trait.RAMP_SHARE_PER_HOUR, 5)
                .apply(with(Trait.VARIABLE_OM_USD_PER_MWH, 20.0000000001).apply(study)));
    assertThat(plansMade).isZero();
  }

  @Test
  void aRampThatHidASlowMemberIsPlannedAgain() throws Exception {
    generators(TWO_UNITS.replace("20,2", "20,0.1"));
    misread = with(Trait.RAMP_SHARE_PER_HOUR, (50 * 0.1 + 150 * 6) / 200);
    conduct(ONE_POINT);
    misread = study -> study;
    conduct(ONE_POINT);
    assertThat(plansMade).isEqualTo(2);
  }

  @Test
  void aRowOfTotalsReadAsAPlantIsPlannedAgain() throws Exception {
    Generator total =
        new Generator(
            "Total",
            "",
            null,
            null,
            null,
            1,
            0,
            false,
            false,
            null,
            Traits.NONE.with(Trait.UNIT_MW, 200));
    resumeAfter(
        study ->
            new Study(
                study.scenario(),
                List.of(study.clusters().get(0), new Cluster(total, List.of(total))),
                study.years()));
    assertCost("rps-0", RIGHT_USD);
  }

  @Test
  void aRowOfTotalsReadAsAnHourIsPlannedAgain() throws Exception {
    Year year = new Year(1, List.of(new Block(1, 8760 / 3.0, Series.of(100, 100, 200), Map.of())));
    resumeAfter(study -> new Study(study.scenario(), study.clusters(), List.of(year)));
    assertCost("rps-0", RIGHT_USD);
  }

  @Test
  void aDamagedStudyIsPlannedAgain() throws Exception {
    generators(TWO_UNITS);
    conduct(ONE_POINT);
    for (String damaged :
        List.of(
            "{", "{}", "{\"study\": null}", "{\"study\": {\"clusters\": null, \"years\": null}}")) {
      Files.writeString(out.resolve("rps-0/study.json"), damaged);
      assertThat(conduct(ONE_POINT).warnings())
          .anyMatch(warning -> warning.contains("study.json cannot be read"));
    }
  }

  @Test
  void anEmptyStoreThatGeneratedIsPlannedAgainOnce() throws Exception {
    generators(
        """
        name,units,unit_mw,variable_om_usd_per_mwh,storage_hours,round_trip_efficiency
        steam,1,200,20,,
        battery,1,100,1,0,0.8
        """);
    mismodelled = with(Trait.ROUND_TRIP_EFFICIENCY, 1);
    conduct(ONE_POINT);
    assertCost("rps-0", 100 * 8760);
    mismodelled = study -> study;
    conduct(ONE_POINT);
    assertCost("rps-0", RIGHT_USD);
    conduct(ONE_POINT);
    assertThat(plansMade).isEqualTo(2);
  }

  @Test
  void aWorkerThatReadsTheCaseDifferentlyDrawsAWarning() throws Exception {
    generators(TWO_UNITS);
    misread = with(Trait.START_COST_USD, 7);
    conduct(ONE_POINT);
    Path theirs = Files.move(out.resolve("rps-0"), out.resolve("theirs"));
    misread = study -> study;
    delegate =
        (id, tables, folder, progress) -> {
          Files.move(theirs, folder);
          return Optional.empty();
        };
    assertThat(conduct(ONE_POINT).warnings())
        .anyMatch(warning -> warning.matches("rps-0 came from a worker.*start_cost_usd.*"));
  }
}
