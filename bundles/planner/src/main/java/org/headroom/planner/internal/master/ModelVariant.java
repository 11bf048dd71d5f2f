package org.headroom.planner.internal.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.headroom.api.formulation.Limit;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.plan.Schedule;
import org.headroom.api.solver.LinearProgram;

/** A model with other costs or limits, and the same columns and rows. */
public record ModelVariant(Model model, Part fleet, List<Part> blocks, List<Limit> limits)
    implements Model {

  /** With each limit tightened by its margin, and the credit for that taken off its cost. */
  static ModelVariant restricted(Model model, Restriction restriction) {
    Part fleet = model.fleet();
    return new ModelVariant(
        model,
        new Part(
            fleet.program(),
            fleet.offset() - restriction.credit(),
            fleet.spans(),
            fleet.links(),
            fleet.uses()),
        model.blocks(),
        limits(
            model,
            k -> model.limits().get(k).atMost() - restriction.margin(k),
            k -> model.limits().get(k).excessCost()));
  }

  /**
   * With no costs but those of its violations: a price on forbidden slack, and 1 for each unit of
   * excess over the chosen limits.
   */
  public static ModelVariant violations(Model model, Set<Integer> chosen, double slackPrice) {
    return new ModelVariant(
        model,
        violations(model.fleet(), slackPrice),
        model.blocks().stream().map(block -> violations(block, slackPrice)).toList(),
        limits(model, k -> model.limits().get(k).atMost(), k -> chosen.contains(k) ? 1 : 0));
  }

  private static Part violations(Part part, double slackPrice) {
    LinearProgram program = part.program();
    double[] costs = new double[program.columns()];
    Arrays.stream(part.columns(Span.Role.FORBIDDEN)).forEach(j -> costs[j] = slackPrice);
    return new Part(
        new LinearProgram(costs, program.lower(), program.upper(), program.rows()),
        0,
        part.spans().stream().filter(span -> span.role() != Span.Role.FORBIDDEN).toList(),
        part.links(),
        part.uses());
  }

  private static List<Limit> limits(
      Model model, IntToDoubleFunction atMost, IntToDoubleFunction excessCost) {
    List<Limit> limits = new ArrayList<>();
    for (Limit old : model.limits()) {
      int k = limits.size();
      limits.add(
          new Limit(
              old.budget(),
              old.year(),
              atMost.applyAsDouble(k),
              excessCost.applyAsDouble(k),
              old.scale()));
    }
    return limits;
  }

  @Override
  public double usdPerCost() {
    return model.usdPerCost();
  }

  @Override
  public double mwPerPower() {
    return model.mwPerPower();
  }

  @Override
  public Schedule read(double[] fleetValues, List<double[]> blockValues) {
    return model.read(fleetValues, blockValues);
  }
}
