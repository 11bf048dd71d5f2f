package org.headroom.solver.ortools.internal;

import java.nio.file.Path;
import java.util.List;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.Solver;
import org.headroom.solver.internal.ChildSolver;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** OR-Tools' own solvers: SCIP for mixed-integer programs, and GLOP for linear ones. */
@Component(service = Solver.class, immediate = true)
public final class ScipSolver implements Solver, AutoCloseable {
  private static final ChildSolver.Launch LAUNCH =
      new ChildSolver.Launch(
          "scip",
          ScipSolver.class,
          "org.headroom.solver.ortools.internal.OrToolsEngine",
          List.of("ortools-java.jar", "protobuf-java.jar"),
          file -> true);

  private final ChildSolver children;

  @Activate
  public ScipSolver(BundleContext context) {
    children = new ChildSolver(LAUNCH, context);
  }

  /** Outside OSGi: unpacks into a folder of its own. */
  public ScipSolver(Path folder) {
    children = new ChildSolver(LAUNCH, folder);
  }

  @Override
  public String name() {
    return LAUNCH.name();
  }

  @Override
  public int rank() {
    return 50;
  }

  @Override
  public Engine start() {
    return children.start();
  }

  @Deactivate
  @Override
  public void close() {
    children.close();
  }
}
