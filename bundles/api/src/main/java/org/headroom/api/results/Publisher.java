package org.headroom.api.results;

import java.io.IOException;
import java.nio.file.Path;
import org.osgi.annotation.versioning.ConsumerType;

/** Takes every result somewhere else: a report, a database. Any bundle may register one. */
@ConsumerType
public interface Publisher {
  /**
   * Called once the result's folder is complete. It may add files of its own to it. A failure is
   * reported, and does not fail the run.
   */
  void publish(Result result, Path folder) throws IOException;

  /**
   * Called once a pathway's folder is complete, after {@link #publish} has been called for each of
   * its periods' folders.
   */
  default void publishPathway(Result result, Path folder) throws IOException {}
}
