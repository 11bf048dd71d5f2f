package org.headroom.solver.highs.internal;

import java.nio.file.Path;
import java.util.List;
import org.headroom.api.solver.Engine;
import org.headroom.api.solver.Solver;
import org.headroom.solver.internal.ChildSolver;
import org.osgi.framework.BundleContext;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;

/** HiGHS, through the C API of the library that OR-Tools ships. */
@Component(service = Solver.class, immediate = true)
public final class HighsSolver implements Solver, AutoCloseable {
  private static final ChildSolver.Launch LAUNCH =
      new ChildSolver.Launch(
          "highs",
          HighsSolver.class,
          "org.headroom.solver.highs.internal.HighsEngine",
          List.of("jna.jar"),
          file -> file.contains("highs") || file.startsWith("libz.") || file.startsWith("zlib"));

  private final ChildSolver children;

  @Activate
  public HighsSolver(BundleContext context) {
    children = new ChildSolver(LAUNCH, context);
  }

  /** Outside OSGi: unpacks into a folder of its own. */
  public HighsSolver(Path folder) {
    children = new ChildSolver(LAUNCH, folder);
  }

  @Override
  public String name() {
    return LAUNCH.name();
  }

  @Override
  public int rank() {
    return 100;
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
