package org.headroom.planner.internal;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.headroom.api.solver.SolverException;
import org.headroom.example.internal.SyntheticCase;
import org.junit.jupiter.api.Test;

class HeapGuardTest {
  @Test
  void refusesOnlyWhatCannotFit() {
    HeapGuard.check(Rig.inline(new SyntheticCase().files(4)), 50_000_000);
    assertThatThrownBy(() -> HeapGuard.check(Rig.inline(new SyntheticCase().files(52)), 50_000_000))
        .isInstanceOf(SolverException.class)
        .hasMessageContaining("-Xmx");
  }
}
