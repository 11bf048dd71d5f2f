package org.headroom.runs.internal;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import org.headroom.api.input.BadInputException;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunTransfers;
import org.headroom.api.run.Runs;
import org.headroom.api.run.UnavailableException;

/**
 * Moves runs out of one data folder and into it.
 *
 * @param stopping reaches 0 when the service stops
 * @param dispatch starts the runs that can start
 */
record Transfers(
    RunStore store,
    RunRegistry registry,
    Admissions admissions,
    Discards discards,
    CountDownLatch stopping,
    Runnable dispatch)
    implements RunTransfers {
  private static final String STOPPED = "The run service has stopped.";

  @Override
  public String fingerprint(RunRequest request) {
    return RequestDigests.of(request);
  }

  @Override
  public Optional<Description> describe(String id) throws IOException {
    Run run = registry.find(id).orElse(null);
    if (run == null) {
      return Optional.empty();
    }
    RunSnapshot now = registry.snapshot(run);
    return Optional.of(
        new Description(
            RequestDigests.of(run, store),
            CaseOrigin.textOf(run.stored),
            run.stored.follow() && !now.cancelled(),
            now.edition()));
  }

  @Override
  public byte[] copy(String id) throws IOException {
    while (true) {
      Run run = registry.find(id).orElseThrow(() -> new IOException("There is no such run."));
      RunSnapshot before = registry.snapshot(run);
      byte[] copy = CopyWriter.pack(run, before, store, CopyWriter.MOST_BYTES);
      // Once a run has ended or gone, its files or its base's may be deleted as they are listed.
      if (registry.find(id).equals(Optional.of(run))
          && registry.snapshot(run).edition().equals(before.edition())) {
        return copy;
      }
    }
  }

  @Override
  public void adopt(String id, byte[] copy) throws IOException {
    requireRunning();
    admissions.adopt(id, copy);
    dispatch.run();
  }

  @Override
  public void discard(String id) throws IOException {
    requireRunning();
    try {
      discards.discard(id);
    } finally {
      dispatch.run();
    }
  }

  @Override
  public Runs.Admission replan(RunRequest request, RemoteBase base)
      throws BadInputException, IOException, UnavailableException {
    if (stopping.getCount() == 0) {
      throw new UnavailableException(STOPPED);
    }
    Runs.Admission admission = admissions.submit(request, base);
    dispatch.run();
    return admission;
  }

  private void requireRunning() throws IOException {
    if (stopping.getCount() == 0) {
      throw new IOException(STOPPED);
    }
  }
}
