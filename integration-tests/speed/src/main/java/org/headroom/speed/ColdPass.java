package org.headroom.speed;

import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.headroom.api.formulation.Formulator;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Study;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.Session;
import org.headroom.api.solver.Solution;
import org.headroom.formulation.internal.Formulation;
import org.headroom.solver.highs.internal.HighsSolver;

/**
 * The benchmark's unit: writing every block's plain LP and solving it once from nothing, on all
 * cores.
 */
final class ColdPass {
  private ColdPass() {}

  /** Each block gets the fleet of a finished plan, with nothing on maintenance. */
  static double seconds(Study study, Map<String, Integer> newUnits, Path scratch) {
    Scenario old = study.scenario();
    Scenario.Maintenance off = new Scenario.Maintenance(false, 0, 0);
    Study fixed =
        new Study(
            new Scenario(
                old.operations(),
                old.clustering(),
                null,
                old.policy(),
                old.system(),
                old.commitment(),
                off,
                old.reserves(),
                old.solve()),
            study.clusters(),
            study.years());
    try (HighsSolver highs = new HighsSolver(scratch.resolve("highs"));
        Engine engine = highs.start()) {
      long start = System.nanoTime();
      Model model = new Formulation().formulate(fixed, Formulator.Form.PLAIN);
      double[] fleet = new double[model.fleet().program().columns()];
      for (Span span : model.fleet().spans()) {
        fleet[span.first()] = newUnits.getOrDefault(span.name().replaceFirst("^new ", ""), 0);
      }
      AtomicInteger next = new AtomicInteger();
      IntStream.range(0, Runtime.getRuntime().availableProcessors())
          .parallel()
          .forEach(
              core -> {
                for (int b = next.getAndIncrement();
                    b < model.blocks().size();
                    b = next.getAndIncrement()) {
                  solve(engine, model.blocks().get(b), fleet);
                }
              });
      return (System.nanoTime() - start) / 1e9;
    }
  }

  private static void solve(Engine engine, Part block, double[] fleet) {
    double[] values =
        block.links().stream().mapToDouble(link -> fleet[link.fleetColumn()]).toArray();
    try (Session session = engine.load(block.program())) {
      session.setBounds(
          block.links().stream().mapToInt(Part.Link::column).toArray(), values, values);
      if (session.solve().status() != Solution.Status.OPTIMAL) {
        throw new IllegalStateException("A block of the cold pass has no optimum");
      }
    }
  }
}
