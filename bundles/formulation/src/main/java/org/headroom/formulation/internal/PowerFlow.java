package org.headroom.formulation.internal;

import static org.headroom.formulation.internal.RowLabels.label;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Expression;
import org.headroom.api.model.TransmissionLine;

/**
 * DC power flow on the lines that have a reactance. Angles with {@code reactance·(F⁺ − F⁻) = θ_from
 * − θ_to} exist just when those products add up to 0 around every loop. So the model has a row for
 * each independent loop, and no angles.
 */
final class PowerFlow {

  private PowerFlow() {}

  static void write(BlockProgram week) {
    List<Network.Flow> flows = week.network.flows();
    // Each zone's angle, as a sum over the lines of a spanning forest, and the tree that it is in.
    int zones = week.study().grid().zoneCount();
    double[][] angle = new double[zones][flows.size()];
    int[] tree = IntStream.range(0, zones).toArray();
    for (int l = 0; l < flows.size(); l++) {
      Network.Flow flow = flows.get(l);
      Double reactance = flow.line().reactance();
      if (reactance == null) {
        continue;
      }
      // θ_from − θ_to − reactance·(F⁺ − F⁻)
      double[] mismatch = new double[flows.size()];
      Arrays.setAll(mismatch, i -> angle[flow.from()][i] - angle[flow.to()][i]);
      mismatch[l] -= reactance;
      int joined = tree[flow.to()];
      if (joined == tree[flow.from()]) {
        loop(week, flow.line(), mismatch);
        continue;
      }
      for (int z = 0; z < zones; z++) {
        if (tree[z] == joined) {
          tree[z] = tree[flow.from()];
          for (int i = 0; i < mismatch.length; i++) {
            angle[z][i] += mismatch[i];
          }
        }
      }
    }
  }

  /** Σ ±reactance·(F⁺ − F⁻) = 0, divided by the largest reactance so that the row is in MW. */
  private static void loop(BlockProgram week, TransmissionLine closing, double[] reactances) {
    double largest = Arrays.stream(reactances).map(Math::abs).max().orElseThrow();
    List<Network.Flow> flows = week.network.flows();
    week.forEachHour(
        t ->
            week.equal(
                label("loop_flow", closing.name(), t),
                Expression.sum(
                    IntStream.range(0, flows.size())
                        .mapToObj(l -> flows.get(l).net(t).times(reactances[l] / largest))
                        .toList()),
                Expression.ZERO));
  }
}
