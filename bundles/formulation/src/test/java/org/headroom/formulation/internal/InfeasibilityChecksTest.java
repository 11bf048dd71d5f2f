package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class InfeasibilityChecksTest {
  private static List<String> of(String cells, String hours, String scenario) {
    return new Formulation().obstacles(Point.study(cells, hours, scenario));
  }

  @Test
  void namesTheWorstHour() {
    assertThat(
            of("units=2", Point.hours(150, 1440, 300), "{'system':{'unserved_usd_per_mwh':null}}"))
        .containsExactly(
            "block 1, hour 2: demand exceeds all that can be built by 1,240 MW (the worst of 2 such hours)");
  }

  @Test
  void namesTheMargin() {
    assertThat(of("units=2", Point.hours(200), "{'system':{'planning_margin':0.5}}"))
        .singleElement()
        .asString()
        .contains("planning margin", "100 MW");
  }

  @Test
  void namesTheCrews() {
    assertThat(
            of(
                "units=20 maintenance_weeks=5",
                "demand_mw\n100\n",
                "{'maintenance':{'crew_share':0}}"))
        .singleElement()
        .asString()
        .startsWith("crews cannot finish g's maintenance");
    assertThat(
            of(
                "units=10 maintenance_weeks=5",
                "demand_mw\n100\n",
                "{'maintenance':{'crew_share':0}}"))
        .isEmpty();
  }
}
