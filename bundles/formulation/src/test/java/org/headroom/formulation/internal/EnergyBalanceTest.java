package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Span;
import org.headroom.api.plan.CostComponent;
import org.junit.jupiter.api.Test;

class EnergyBalanceTest {
  @Test
  void chargesForWhatIsNotServed() {
    Point point = new Point("units=1", Point.hours(120), "{}").run(Point.on(1), 100);
    assertThat(point.feasible()).isFalse();
    assertThat(point.mw("unserved energy", 20).feasible()).isTrue();
    assertThat(point.usd(CostComponent.UNSERVED)).isCloseTo(1e6, within(1e-3));
  }

  @Test
  void aNullPriceForbidsIt() {
    Model model =
        new Point("units=1", Point.hours(50, 60), "{'system':{'unserved_usd_per_mwh':null}}").model;
    assertThat(model.blocks().get(0).columns(Span.Role.FORBIDDEN)).hasSize(2);
  }
}
