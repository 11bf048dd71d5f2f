package org.headroom.studies.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.model.Trait;
import org.junit.jupiter.api.Test;

/** What a study says of unbounded points, and what it does with results that are out of date. */
class PointsWithoutPlansTest extends StudyFixture {
  /** Each battery costs almost nothing, and is paid for every MWh that it cycles. */
  private static final String SUBSIDISED =
      """
      name,units,max_new_units,unit_mw,capital_usd_per_kw,storage_hours,variable_om_usd_per_mwh
      steam,1,0,200,,,20
      cycler,0,inf,10,1,2,-3
      """;

  private static final String LIMIT = "generators.cycler.max_new_units";

  @Test
  void anUnboundedPointGetsItsRowAndTheRestGoOn() throws Exception {
    generators(SUBSIDISED);
    assertThat(conduct(sweep(LIMIT, "inf", "0")).failures())
        .singleElement()
        .asString()
        .contains("max_new_units-inf", "unbounded", "cycler");
    assertCost("max_new_units-0", 100 * 8760 * 20);
    assertThat(out.resolve("sweep.csv")).content().contains("inf,failed,", "0,optimal,");
  }

  @Test
  void aStudyThatIsUnboundedEverywhereIsBadInputAndLeavesNoEarlierAnswer() throws Exception {
    generators(SUBSIDISED);
    conduct(COMPARISON, LIMIT + "=0");
    assertThatThrownBy(() -> conduct(COMPARISON))
        .isInstanceOfSatisfying(
            BadInputException.class,
            bad -> assertThat(bad.faults()).singleElement().asString().contains("cycler"));
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder(
            "summary.json", "merit_order.old", "unit_commitment.old", "operated.old");
    assertThat(out.resolve("summary.json"))
        .content()
        .contains("unbounded")
        .doesNotContain("optimal");
  }

  @Test
  void aStoredPlanOfAnUnboundedCaseIsNotReused() throws Exception {
    generators(SUBSIDISED);
    mismodelled = with(Trait.VARIABLE_OM_USD_PER_MWH, 20);
    conduct(sweep(LIMIT, "inf"));
    Path plan = out.resolve("max_new_units-inf/plan.json");
    Files.writeString(
        plan,
        Files.readString(plan)
            .replaceFirst("(\"lower_bound_usd\" :)[^,]*", "$1 null")
            .replace("optimal", "feasible"));
    mismodelled = study -> study;
    assertThatThrownBy(() -> conduct(sweep(LIMIT, "inf"))).hasMessageContaining("unbounded");
  }

  @Test
  void aCaseThatWorkersRefuseIsBadInput() throws Exception {
    generators(SUBSIDISED);
    Fault fault = new Fault("generators", 0, "", "It is unbounded.", "");
    delegate =
        (id, tables, folder, progress) -> {
          throw new IOException(new BadInputException(fault));
        };
    assertThatThrownBy(() -> conduct(COMPARISON))
        .isInstanceOf(BadInputException.class)
        .hasMessage(fault.describe());
  }

  @Test
  void anInfeasibleComparisonHasNoOperatedFleetBesideIt() throws Exception {
    generators("name,units,unit_mw\nsteam,1,200\n");
    conduct(COMPARISON);
    assertThat(
            conduct(COMPARISON, "system.demand_scale=3", "system.unserved_usd_per_mwh=null")
                .warnings())
        .anyMatch(warning -> warning.endsWith("is kept as operated.old."));
    assertThat(out.resolve("operated")).doesNotExist();
    assertThat(out.resolve("merit_order/dispatch.csv")).doesNotExist();
  }

  @Test
  void aPassingFailureLeavesEarlierResultsInPlace() throws Exception {
    generators("name,units,unit_mw\nsteam,1,200\n");
    conduct(COMPARISON);
    delegate = (id, tables, folder, progress) -> Optional.of("No worker is online.");
    conduct(COMPARISON, "system.demand_scale=2");
    assertThat(out.toFile().list())
        .containsExactlyInAnyOrder("summary.json", "merit_order", "unit_commitment", "operated");
  }
}
