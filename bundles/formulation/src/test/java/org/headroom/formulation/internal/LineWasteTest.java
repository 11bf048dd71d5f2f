package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.headroom.api.plan.Schedule;
import org.junit.jupiter.api.Test;

class LineWasteTest {

  private static List<String> warnings(double backMw) {
    String[] tables = {
      "zones.csv",
      "zone,demand\na,\nb,demand_mw\n",
      "lines.csv",
      "name,from,to,capacity_mw,loss_share\nout,a,b,500,0.1\nback,b,a,500,0.1\n"
    };
    Schedule schedule =
        Point.withTables("zone=a units=9", Point.hours(95), "{'operations':'merit_order'}", tables)
            .mw("forward out", 100 + backMw)
            .mw("forward back", backMw)
            .schedule();
    return new Formulation()
        .warnings(
            Point.study("zone=a units=9", Point.hours(95), "{'operations':'merit_order'}", tables),
            schedule);
  }

  @Test
  void namesTheLinesOfALoopAndItsLosses() {
    assertThat(warnings(40)).singleElement().asString().contains("\"out\"", "\"back\"", "8 MWh");
  }

  @Test
  void saysNothingOfOrdinaryLosses() {
    assertThat(warnings(0)).isEmpty();
  }
}
