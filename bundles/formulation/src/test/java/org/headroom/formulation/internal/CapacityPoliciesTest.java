package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.headroom.api.plan.CostComponent;
import org.junit.jupiter.api.Test;

class CapacityPoliciesTest {

  private static Point under(String policy, String scenario) {
    return Point.withTables(
        "units=1 max_new_units=9",
        Point.hours(100),
        scenario,
        "policies.csv",
        "name,kind,value,zones,generators,gross,shortfall_usd\np," + policy + "\n");
  }

  @Test
  void countsExistingAndNewUnits() {
    assertThat(under("min_capacity_mw,300,,,,", "{}").fleet("new g", 2).fleetFeasible()).isTrue();
    assertThat(under("min_capacity_mw,301,,,,", "{}").fleet("new g", 2).fleetFeasible()).isFalse();
    assertThat(under("max_capacity_mw,299,,,,", "{}").fleet("new g", 2).fleetFeasible()).isFalse();
  }

  @Test
  void eachMwMissedCostsItsPrice() {
    assertThat(
            under("max_capacity_mw,280,,,,7", "{}")
                .fleet("new g", 2)
                .usd(CostComponent.POLICY_SHORTFALL))
        .isCloseTo(140, within(1e-9));
  }

  @Test
  void aFixedBuildIsExempt() {
    assertThat(under("min_capacity_mw,900,,,,", "{'build':{'g':1}}").fleetFeasible()).isTrue();
  }
}
