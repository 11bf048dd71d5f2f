package org.headroom.testing;

import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.LifecycleMethodExecutionExceptionHandler;
import org.junit.jupiter.api.extension.TestExecutionExceptionHandler;
import org.opentest4j.TestAbortedException;

/**
 * Where the environment has {@code CI=true}, a test whose assumption does not hold fails instead of
 * being skipped. So a machine that lacks Mosquitto, a browser or the real cases cannot pass.
 */
public final class NoSkipsInCi
    implements TestExecutionExceptionHandler, LifecycleMethodExecutionExceptionHandler {
  private final boolean strict;

  public NoSkipsInCi() {
    this("true".equalsIgnoreCase(System.getenv("CI")));
  }

  NoSkipsInCi(boolean strict) {
    this.strict = strict;
  }

  Throwable outcome(Throwable thrown) {
    return strict && thrown instanceof TestAbortedException
        ? new AssertionError("No test may be skipped in CI. " + thrown.getMessage(), thrown)
        : thrown;
  }

  @Override
  public void handleTestExecutionException(ExtensionContext context, Throwable thrown)
      throws Throwable {
    throw outcome(thrown);
  }

  @Override
  public void handleBeforeAllMethodExecutionException(ExtensionContext context, Throwable thrown)
      throws Throwable {
    throw outcome(thrown);
  }

  @Override
  public void handleBeforeEachMethodExecutionException(ExtensionContext context, Throwable thrown)
      throws Throwable {
    throw outcome(thrown);
  }
}
