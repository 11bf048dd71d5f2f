package org.headroom.solver.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * How a child process ended.
 *
 * @param code its exit code, or null if it has not ended yet
 * @param output the last that it printed, on one line
 * @param connected whether it got as far as connecting to its parent
 */
record ChildExit(@Nullable Integer code, String output, boolean connected) {
  /** The cause and the remedy, as words that follow the solver's name. */
  String explain(Path folder, boolean filesIntact) {
    if (!connected && !filesIntact) {
      return "lost its files as it started, because "
          + folder
          + " was cleaned. The next run unpacks them again.";
    }
    if (!connected && code != null && code == Host.CANNOT_LOAD) {
      return "cannot load its native libraries from " + folder + ". " + remedy() + " " + output;
    }
    String ended = "its process ended" + (code == null ? "" : " with exit code " + code);
    String what = connected ? "crashed or ran out of memory" : "crashed as it started";
    return (what + ": " + ended + ". " + output).strip();
  }

  private String remedy() {
    boolean forbidden =
        output.matches(".*(failed to map segment|not permitted|Permission denied|mmap).*");
    return forbidden
        ? "The system refuses to run code from there, as it does where a folder is mounted noexec."
            + " Name another with HEADROOM_JAVA_OPTS=-Djava.io.tmpdir=DIR, or in another OSGi"
            + " container move its bundle cache. The system said:"
        : "Check that they are this platform's, and that the C and C++ runtime libraries that"
            + " they need are installed. The system said:";
  }
}
