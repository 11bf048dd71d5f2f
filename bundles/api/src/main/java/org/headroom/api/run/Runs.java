package org.headroom.api.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.headroom.api.input.BadInputException;
import org.osgi.annotation.versioning.ConsumerType;

/** The durable queue of runs. A run that it has accepted is finished, across any restart. */
@ConsumerType
public interface Runs {
  /** What became of a request. */
  enum Admission {
    /** It is on disk, and queued. */
    ACCEPTED,
    /** A run has this id and this request. Nothing is solved again. */
    REPEATED,
    /** A run has this id and another request. That run is as it was. */
    CONFLICT
  }

  /** Ends a {@link #watch}. */
  interface Watch extends AutoCloseable {
    @Override
    void close();
  }

  /**
   * Reads and checks the case, and stores the run with a copy of its input.
   *
   * @throws BadInputException also if the queue is full; the id stays free
   * @throws IOException if the run cannot be stored
   * @throws UnavailableException if the same request may succeed in a moment
   */
  Admission submit(RunRequest request) throws BadInputException, IOException, UnavailableException;

  Optional<RunStatus> status(String id);

  /** Every stored run, oldest first. */
  List<RunStatus> list();

  /** Tells a listener of every change from now on. */
  Watch watch(RunListener listener);

  /** Stops a run, and its following of its case. Returns whether there is such a run. */
  boolean cancel(String id);

  /** Makes the runs that follow this case replan, once its changes have paused. */
  void caseChanged(String name);

  /** The folder with a run's {@code plan.json}, or an inquiry's summary, once it has one. */
  Optional<Path> resultFolder(String id);

  /**
   * Whether a run is a comparison or a sweep, and so ends with a summary in place of a plan. The
   * default can only go by its having no {@code plan.json}.
   */
  default boolean isInquiry(String id) {
    return resultFolder(id)
        .filter(folder -> !Files.exists(folder.resolve("plan.json")))
        .isPresent();
  }

  /**
   * The folder with whatever plans an ended run has stored. That is its {@link #resultFolder}, or,
   * if it failed late, one with the plans that it had finished and perhaps no summary.
   */
  default Optional<Path> archiveFolder(String id) {
    return resultFolder(id);
  }

  /** One block's hourly operations as JSON, for a block that the run's end lists. */
  String traceJson(String id, int block) throws IOException;

  /** Whether a new run would start at once. */
  boolean idle();

  /** The oldest run that is queued and could be solved as well elsewhere. */
  Optional<RunRequest> spare() throws IOException;

  /** Deletes a {@link #spare} run, unless it has started meanwhile. Returns whether it did. */
  boolean withdraw(String id) throws IOException;

  /** Empty if its runs cannot move to another worker. */
  default Optional<RunTransfers> transfers() {
    return Optional.empty();
  }

  /** The data folder, where a transport may keep a folder of its own beside the runs. */
  Path dataFolder();
}
