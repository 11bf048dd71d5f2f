package org.headroom.runs.internal;

import java.io.IOException;
import org.headroom.api.run.UnavailableException;

/** What a suspended run has found so far. It is kept in memory, for a cancel while it waits. */
interface Interim {
  /** Stores it as the result of the cancelled run. */
  Ending cancel() throws IOException, UnavailableException;
}
