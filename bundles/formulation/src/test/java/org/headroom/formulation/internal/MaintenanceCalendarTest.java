package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.headroom.api.plan.CostComponent;
import org.junit.jupiter.api.Test;

class MaintenanceCalendarTest {
  /** Six blocks of one week each. */
  private static final String YEAR =
      "block,weight,demand_mw\n"
          + IntStream.rangeClosed(1, 6)
              .mapToObj(b -> b + ",168,100\n")
              .collect(Collectors.joining());

  private static Point calendar(double... out) {
    return new Point("units=2 maintenance_weeks=2 fixed_om_usd_per_kw_year=10", YEAR, "{}")
        .fleet("out g", out)
        .fleet("available g", Arrays.stream(out).map(units -> 2 - units).toArray())
        .fleet(
            "beginning g",
            IntStream.range(0, 6)
                .mapToDouble(b -> Math.max(0, out[b] - out[(b + 5) % 6]))
                .toArray());
  }

  @Test
  void allowsMaintenanceAcrossTheYearsEnd() {
    assertThat(calendar(1, 0, 1, 1, 0, 1).fleetFeasible()).isTrue();
  }

  @Test
  void needsEnoughOfIt() {
    assertThat(calendar(1, 1, 1, 0, 0, 0).fleetFeasible()).isFalse();
  }

  @Test
  void needsItInOnePiece() {
    assertThat(calendar(1, 1, 1, 0, 1, 0).fleetFeasible()).isFalse();
  }

  @Test
  void limitsCrews() {
    assertThat(calendar(2, 2, 0, 0, 0, 0).fleetFeasible()).isFalse();
  }

  @Test
  void movesAShareOfFixedCostToIt() {
    assertThat(calendar(1, 1, 1, 1, 0, 0).usd(CostComponent.MAINTENANCE))
        .isCloseTo(1e6, within(1e-3));
    assertThat(calendar(1, 1, 1, 1, 0, 0).usd(CostComponent.FIXED_OM)).isCloseTo(1e6, within(1e-3));
  }
}
