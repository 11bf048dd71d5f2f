package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PowerFlowTest {

  /**
   * 120 MW go from a to b: directly, or through c, where the reactances add up to three times as
   * much.
   */
  private static Point split(String lastReactance, double direct) {
    return Point.withTables(
            "zone=a units=9",
            Point.hours(120),
            "{'operations':'merit_order'}",
            "zones.csv",
            "zone,demand\na,\nb,demand_mw\nc,\n",
            "lines.csv",
            "name,from,to,capacity_mw,reactance\nab,a,b,500,1\nbc,b,c,500,2\nca,c,a,500,"
                + lastReactance
                + "\n")
        .mw("output_mw g", 120)
        .mw("forward ab", direct)
        .mw("backward ca", 120 - direct)
        .mw("backward bc", 120 - direct);
  }

  @Test
  void flowsSplitInverselyToReactance() {
    assertThat(split("1", 90).feasible()).isTrue();
    assertThat(split("1", 91).feasible()).isFalse();
  }

  @Test
  void aControllableLineBreaksTheLoop() {
    assertThat(split("", 10).feasible()).isTrue();
  }
}
