package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.headroom.api.formulation.Span;
import org.headroom.api.plan.CostComponent;
import org.junit.jupiter.api.Test;

class NetworkTest {

  /** The plant is in a, and the demand in b. */
  private static Point line(String columns, String cells, double demand) {
    return Point.withTables(
        "zone=a units=9",
        Point.hours(demand),
        "{'operations':'merit_order'}",
        "zones.csv",
        "zone,demand\na,\nb,demand_mw\n",
        "lines.csv",
        "name,from,to," + columns + "\nl," + cells + "\n");
  }

  @Test
  void eachEndBearsHalfTheLoss() {
    Point point =
        line("capacity_mw,loss_share,variable_om_usd_per_mwh", "a,b,100,0.1,2", 95)
            .mw("forward l", 100);
    assertThat(point.mw("output_mw g", 105).feasible()).isTrue();
    assertThat(point.usd(CostComponent.TRANSMISSION)).isCloseTo(200, within(1e-9));
    assertThat(point.mw("output_mw g", 104).feasible()).isFalse();
  }

  @Test
  void eachDirectionHasItsLimitAndTheyShareTheLarger() {
    String columns = "capacity_mw,reverse_capacity_mw";
    assertThat(
            line(columns, "b,a,100,60", 60).mw("output_mw g", 60).mw("backward l", 60).feasible())
        .isTrue();
    assertThat(
            line(columns, "b,a,100,60", 61).mw("output_mw g", 61).mw("backward l", 61).feasible())
        .isFalse();
    assertThat(line(columns, "a,b,60,100", 61).mw("output_mw g", 61).mw("forward l", 61).feasible())
        .isFalse();
    assertThat(
            line(columns, "b,a,100,60", 20)
                .mw("output_mw g", 20)
                .mw("backward l", 60)
                .mw("forward l", 40)
                .feasible())
        .isTrue();
    assertThat(
            line(columns, "b,a,100,60", 19)
                .mw("output_mw g", 19)
                .mw("backward l", 60)
                .mw("forward l", 41)
                .feasible())
        .isFalse();
  }

  @Test
  void aOneWayLineHasNoBackwardFlow() {
    assertThat(line("capacity_mw,one_way", "a,b,100,true", 50).model.blocks().get(0).spans())
        .extracting(Span::name)
        .contains("forward l")
        .doesNotContain("backward l");
  }
}
