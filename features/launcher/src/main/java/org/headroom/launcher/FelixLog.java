package org.headroom.launcher;

import java.util.regex.Pattern;
import org.apache.felix.framework.Logger;
import org.jspecify.annotations.Nullable;

/** Felix's own log, less its complaints of a cleaned {@link Cache} that have no consequence. */
final class FelixLog extends Logger {
  /** Felix notes a bundle's state for its next start, but the cache is never used twice. */
  private static final Pattern STATE_NOT_SAVED =
      Pattern.compile("NoSuchFileException: .*bundle\\.info");

  @Override
  protected void doLogOut(int level, String message, @Nullable Throwable cause) {
    if (!STATE_NOT_SAVED.matcher(message).find()) {
      super.doLogOut(level, message, cause);
    }
  }
}
