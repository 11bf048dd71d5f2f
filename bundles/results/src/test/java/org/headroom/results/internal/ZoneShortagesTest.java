package org.headroom.results.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.headroom.results.internal.ResultChecks.planned;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.headroom.api.input.BadInputException;
import org.headroom.api.model.Series;
import org.headroom.api.plan.BlockSchedule;
import org.headroom.api.plan.ClusterSchedule;
import org.headroom.api.plan.Holding;
import org.headroom.api.plan.LineFlow;
import org.headroom.api.plan.Quantity;
import org.headroom.api.plan.Schedule;
import org.headroom.api.plan.ZoneSchedule;
import org.headroom.api.results.Result;
import org.headroom.storage.PlanDocument;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Why a town sheds 40 of its 100 MW, while it imports 60 MW from a field with 200 MW of gas. */
class ZoneShortagesTest {
  private static PlanDocument plan(
      double lineMw, double gasMw, String policy, double... missedByYear) throws BadInputException {
    int years = Math.max(1, missedByYear.length);
    ZoneSchedule served = new ZoneSchedule(Series.of(0), List.of());
    double shed = years == 1 ? 40 : 0;
    BlockSchedule block =
        new BlockSchedule(
            List.of(new ClusterSchedule(0, 0, Map.of(Quantity.OUTPUT_MW, Series.of(200 - shed)))),
            Series.of(shed),
            Map.of(),
            List.of(served, new ZoneSchedule(Series.of(shed), List.of())),
            List.of(new LineFlow(Series.of(100 - shed), Series.of(0))));
    Result result =
        planned(
            Map.of(
                "zones.csv",
                "zone,demand\nfield,field_mw\ntown,town_mw\n",
                "lines.csv",
                "name,from,to,capacity_mw\nfeeder,field,town," + lineMw + "\n",
                "generators.csv",
                "name,zone,units,unit_mw,fuel,heat_rate_mmbtu_per_mwh\ngas,field,1,"
                    + gasMw
                    + ",gas,10\n",
                "fuels.csv",
                "fuel,price_usd_per_mmbtu,co2_t_per_mmbtu\ngas,4,0.05\n",
                "policies.csv",
                "name,kind,value,zones,shortfall_usd\np," + policy + "\n",
                "timeseries.csv",
                "field_mw,town_mw\n100,100\n"),
            new Schedule(
                List.of(new Holding(1, 0, 0)),
                Collections.nCopies(years, block),
                Collections.nCopies(years, 0.0),
                Map.of(),
                null,
                List.of(),
                Set.of(),
                List.of(0.0),
                Arrays.stream(missedByYear).mapToObj(missed -> Map.of("p", missed)).toList(),
                List.of()),
            "operations=merit_order",
            years == 1 ? "years=null" : GridSample.TWO_YEARS);
    return PlanDocuments.of(result, (study, schedule) -> null);
  }

  /** The gas emits 0.7008 Mt, and the field's margin is 200 - 60 MW over its 100 MW of demand. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      60.01 | 200 | co2_cap_mt,0.7008,,          | false | the line "feeder" is congested.
      500   | 200 | co2_cap_mt,0.7008,,          | true  | a hard policy keeps them from running.
      500   | 200 | co2_cap_mt,0.7008,,9000      | false | costs more than shedding.
      500   | 200 | co2_cap_mt,1,,               | false | costs more than shedding.
      500   | 200 | co2_rate_t_per_mwh,0.8,field, | true  | a hard policy keeps them from running.
      500   | 200 | co2_rate_t_per_mwh,0.51,,    | false | costs more than shedding.
      500   | 200 | hourly_margin,0.4,field,     | true  | a hard policy keeps them from running.
      500   | 200 | hourly_margin,0.1,field,     | false | costs more than shedding.
      500   | 160 | co2_cap_mt,0.7008,,          | false | not allowed or costs more.
      """)
  void namesTheZoneAndTheCause(
      double lineMw, double gasMw, String policy, boolean blamed, String cause) throws Exception {
    List<String> warnings = plan(lineMw, gasMw, policy).warnings();

    assertThat(warnings)
        .filteredOn(warning -> warning.startsWith("Load is shed"))
        .singleElement()
        .asString()
        .contains("in the zone \"town\"", "350.4 GWh")
        .endsWith(cause);
    assertThat(
            warnings.stream()
                .anyMatch(
                    warning ->
                        warning.startsWith(
                            "The policy \"p\" is met only by shedding load: serving the 350.4 GWh")))
        .isEqualTo(blamed);
  }

  @Test
  void theYearThatMissesAPolicyByMostDrivesThePlan() throws Exception {
    PlanDocument plan = plan(500, 200, "co2_cap_mt,0.7942,,50", 0, 81_800);

    assertThat(plan.drivingReason()).isEqualTo("Year 2 misses the policy \"p\" by most: 81800 t.");
    assertThat(plan.policies().get(0).shortfall()).isEqualTo(40_900);
    assertThat(plan.warnings())
        .anyMatch(warning -> warning.startsWith("Year 2: The policy \"p\" is missed by 81.8 kt"));
  }
}
