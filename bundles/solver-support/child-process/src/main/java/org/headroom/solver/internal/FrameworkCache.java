package org.headroom.solver.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.osgi.framework.BundleContext;
import org.osgi.framework.InvalidSyntaxException;
import org.osgi.framework.ServiceReference;

/** The framework's working folder, which Headroom's launcher keeps among the temporary files. */
final class FrameworkCache {
  private FrameworkCache() {}

  /** Has the launcher make the folder again if it was cleaned. Other containers need nothing. */
  static void restore(BundleContext context) throws IOException {
    try {
      for (ServiceReference<Runnable> launcher :
          context.getServiceReferences(Runnable.class, "(headroom.restore.cache=true)")) {
        context.getService(launcher).run();
        context.ungetService(launcher);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (InvalidSyntaxException e) {
      throw new AssertionError("The filter is a constant", e);
    }
  }
}
