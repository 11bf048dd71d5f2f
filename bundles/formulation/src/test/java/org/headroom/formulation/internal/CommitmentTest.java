package org.headroom.formulation.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Span;
import org.junit.jupiter.api.Test;

class CommitmentTest {
  private static boolean allows(String cells, String scenario, double... on) {
    double[] demand = Arrays.stream(on).map(units -> 50 * units).toArray();
    return new Point(cells, Point.hours(demand), scenario).run(on, demand).feasible();
  }

  @Test
  void roundsTheMinimumUpTimeUpAndWrapsIt() {
    assertThat(allows("units=1 min_up_hours=2.2", "{}", 1, 1, 0, 0, 1)).isTrue();
    assertThat(allows("units=1 min_up_hours=2.2", "{}", 1, 0, 0, 0, 1)).isFalse();
  }

  @Test
  void aSpareUnitCanStartWhileAnotherRests() {
    assertThat(allows("units=1 min_down_hours=2", "{}", 1, 0, 1, 1)).isFalse();
    assertThat(allows("units=2 min_down_hours=2", "{}", 1, 0, 1, 1)).isTrue();
  }

  @Test
  void aBlockShorterThanTheWindowAllowsNoStart() {
    assertThat(allows("units=1 min_up_hours=24", "{}", 1, 1, 1)).isTrue();
    assertThat(allows("units=1 min_up_hours=24", "{}", 1, 1, 0)).isFalse();
    assertThat(allows("units=1 min_up_hours=24", "{'commitment':{'min_up_down':false}}", 1, 1, 0))
        .isTrue();
  }

  @Test
  void relaxesOnlySmallUnits() {
    for (int below : new int[] {40, 41}) {
      Model model =
          new Point(
                  "units=1 min_output_share=0.4",
                  Point.hours(50),
                  "{'commitment':{'relax_below_mw':" + below + "}}")
              .model;
      assertThat(model.blocks().get(0).columns(Span.Role.WHOLE)).hasSize(below == 40 ? 3 : 0);
    }
  }
}
