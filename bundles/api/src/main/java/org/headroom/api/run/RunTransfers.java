package org.headroom.api.run;

import java.io.IOException;
import java.util.Optional;
import org.headroom.api.input.BadInputException;
import org.jspecify.annotations.Nullable;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * What a transport needs of {@link Runs} to move a run to another worker, with no shared disk.
 * Which worker has a run is for the transport to decide.
 */
@ConsumerType
public interface RunTransfers {
  /**
   * What other workers must know of a run.
   *
   * @param fingerprint as {@link #fingerprint} gives for its request
   * @param origin its case's name and its scenarios, as a text for {@link #replan}; null if its
   *     case came as tables, or if the text would be long
   * @param follows whether it still follows its case
   * @param edition a short text that changes whenever a {@link #copy} made earlier is out of date:
   *     when the run ends, when its base ends, and when a run that follows its case replans
   */
  record Description(
      String fingerprint, @Nullable String origin, boolean follows, String edition) {}

  /**
   * A base that has ended on another worker.
   *
   * @param origin from its {@link Description}
   * @param planJson its {@code plan.json}, if it has one
   */
  record RemoteBase(String origin, @Nullable String planJson) {}

  /** A short digest that two requests share exactly if one repeats the other. */
  String fingerprint(RunRequest request);

  /** Empty if there is no such run. It is cheap to ask again. */
  Optional<Description> describe(String id) throws IOException;

  /**
   * The run as it stands: its request, its input, its base's plan if that has ended, and its result
   * if it has ended itself. A checkpoint is no part of it.
   *
   * @throws IOException also if there is no such run, or if it is too large to hold in memory
   */
  byte[] copy(String id) throws IOException;

  /**
   * Stores another worker's {@link #copy}, whatever the length of the queue, and tells the
   * listeners. A run that had ended has the same end and the same files. Any other is queued.
   *
   * @throws IOException also if the copy is not of this id, or if the id is in use here
   */
  void adopt(String id, byte[] copy) throws IOException;

  /**
   * Stops and removes a run that has gone to another worker. Listeners hear no more of it, and its
   * id is free when this returns.
   */
  void discard(String id) throws IOException;

  /** As {@link Runs#submit}, for a request whose base is not on this worker. */
  Runs.Admission replan(RunRequest request, RemoteBase base)
      throws BadInputException, IOException, UnavailableException;
}
