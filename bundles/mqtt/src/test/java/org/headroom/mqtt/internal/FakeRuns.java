package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.Fault;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunListener;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.RunTransfers;
import org.headroom.api.run.Runs;
import org.headroom.api.run.UnavailableException;
import org.headroom.protocol.Events;
import org.headroom.storage.JsonFormat;
import org.headroom.storage.Sha256;

/** A queue of runs that solves nothing. Tests move each run through its states. */
final class FakeRuns implements Runs, RunTransfers {
  static final String PLAN = "{\"cost_usd\":42}";

  /** Tells each result from every other, as the time of a real run's end does. */
  private static final AtomicInteger RESULTS = new AtomicInteger();

  /** Sees a request before it is stored, and may fail it. */
  interface Check {
    void accept(RunRequest request) throws BadInputException, IOException, UnavailableException;
  }

  /** All that a run has on disk. */
  record Stored(
      String event,
      String state,
      long endedAt,
      String file,
      String text,
      String latest,
      boolean cancelled) {
    static final JsonFormat<Stored> FORMAT = JsonFormat.of("copy", Stored.class);
  }

  final Map<String, RunRequest> requests = new HashMap<>();
  final Map<String, RemoteBase> remoteBases = new HashMap<>();
  final List<String> cancelled = new ArrayList<>();
  final List<String> discarded = new ArrayList<>();
  final List<RunListener> listeners = new ArrayList<>();
  Check beforeSubmit = request -> {};
  Runnable beforeWithdraw = () -> {};
  boolean movable = true;

  private final Map<String, RunStatus> statuses = new LinkedHashMap<>();
  private final Map<String, String> resultFiles = new HashMap<>();
  private final Path folder;

  FakeRuns(Path folder) {
    this.folder = folder;
  }

  void queue(String id) {
    set(id, RunStatus.State.QUEUED, null, null, null);
  }

  void start(String id, String phase) {
    set(id, RunStatus.State.RUNNING, new Progress(1, phase, "", null, null), null, null);
  }

  void proveBound(String id) {
    set(id, RunStatus.State.RUNNING, new Progress(2, "bound", "", null, 1.0), null, null);
  }

  /** Ends a run with a plan and the traces of blocks 1 and 2. */
  void finish(String id) throws IOException {
    finish(id, PLAN);
  }

  void finish(String id, String plan) throws IOException {
    end(id, RunStatus.State.DONE, RESULTS.incrementAndGet(), "plan.json", plan, null);
  }

  void finishStudy(String id, String summary) throws IOException {
    end(id, RunStatus.State.DONE, RESULTS.incrementAndGet(), "summary.json", summary, null);
  }

  void stop(String id, RunStatus.State state) throws IOException {
    end(id, state, RESULTS.incrementAndGet(), null, null, null);
  }

  void replanned(String id, String latest) {
    set(id, RunStatus.State.DONE, null, statuses.get(id).end(), latest);
  }

  void prune(String id) {
    remove(id);
    listeners.forEach(listener -> listener.pruned(id));
  }

  private void remove(String id) {
    statuses.remove(id);
    requests.remove(id);
    resultFiles.remove(id);
    cancelled.remove(id);
  }

  private void end(
      String id, RunStatus.State state, long at, String file, String text, String latest)
      throws IOException {
    if (file != null) {
      Files.writeString(Files.createDirectories(folder.resolve(id)).resolve(file), text);
      resultFiles.put(id, file);
    }
    RunStatus.End end =
        new RunStatus.End(
            Instant.ofEpochMilli(at),
            file == null ? RunStatus.Verdict.NO_PLAN : RunStatus.Verdict.OPTIMAL,
            "plan.json".equals(file) ? List.of(1, 2) : List.of(),
            List.of(),
            List.of());
    set(id, state, null, end, latest);
  }

  private void set(
      String id, RunStatus.State state, Progress progress, RunStatus.End end, String latest) {
    requests.putIfAbsent(id, new RunRequest(id, new RunRequest.Named("mine"), "{}", false));
    String base = requests.get(id).source() instanceof RunRequest.Base source ? source.run() : null;
    RunStatus status = new RunStatus(id, state, progress, end, base, latest);
    statuses.put(id, status);
    listeners.forEach(listener -> listener.changed(status));
  }

  @Override
  public Admission submit(RunRequest request)
      throws BadInputException, IOException, UnavailableException {
    if (request.source() instanceof RunRequest.Base base
        && !requests.containsKey(base.run())
        && !requests.containsKey(request.id())) {
      throw new BadInputException(new Fault("event", 0, "base", "There is no such run.", ""));
    }
    return accept(request);
  }

  @Override
  public Admission replan(RunRequest request, RemoteBase base)
      throws BadInputException, IOException, UnavailableException {
    remoteBases.put(request.id(), base);
    return accept(request);
  }

  private Admission accept(RunRequest request)
      throws BadInputException, IOException, UnavailableException {
    if (requests.containsKey(request.id())) {
      return request.equals(requests.get(request.id())) ? Admission.REPEATED : Admission.CONFLICT;
    }
    beforeSubmit.accept(request);
    requests.put(request.id(), request);
    queue(request.id());
    return Admission.ACCEPTED;
  }

  @Override
  public Optional<RunStatus> status(String id) {
    return Optional.ofNullable(statuses.get(id));
  }

  @Override
  public List<RunStatus> list() {
    return List.copyOf(statuses.values());
  }

  @Override
  public Watch watch(RunListener listener) {
    listeners.add(listener);
    return () -> listeners.remove(listener);
  }

  @Override
  public boolean cancel(String id) {
    if (statuses.containsKey(id) && !cancelled.contains(id)) {
      cancelled.add(id);
    }
    return statuses.containsKey(id);
  }

  @Override
  public void caseChanged(String name) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Optional<Path> resultFolder(String id) {
    return Optional.ofNullable(resultFiles.get(id)).map(file -> folder.resolve(id));
  }

  @Override
  public String traceJson(String id, int block) {
    return "{\"block\":"
        + block
        + ",\"result\":"
        + statuses.get(id).end().at().toEpochMilli()
        + "}";
  }

  @Override
  public boolean idle() {
    return list().stream().allMatch(run -> run.state().ended());
  }

  @Override
  public Optional<RunRequest> spare() {
    return statuses.keySet().stream().filter(this::isSpare).findFirst().map(requests::get);
  }

  @Override
  public boolean withdraw(String id) {
    beforeWithdraw.run();
    if (!isSpare(id)) {
      return false;
    }
    remove(id);
    return true;
  }

  private boolean isSpare(String id) {
    return status(id)
            .filter(run -> run.state() == RunStatus.State.QUEUED && run.base() == null)
            .isPresent()
        && list().stream().anyMatch(run -> run.state() == RunStatus.State.RUNNING)
        && !cancelled.contains(id)
        && list().stream().noneMatch(run -> id.equals(run.base()));
  }

  @Override
  public Path dataFolder() {
    return folder;
  }

  @Override
  public Optional<RunTransfers> transfers() {
    return movable ? Optional.of(this) : Optional.empty();
  }

  @Override
  public String fingerprint(RunRequest request) {
    try {
      return Sha256.of(Events.write(request));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Optional<Description> describe(String id) {
    return status(id)
        .map(
            run -> {
              RunRequest request = requests.get(id);
              boolean baseEnded =
                  run.base() != null && status(run.base()).map(RunStatus::end).isPresent();
              return new Description(
                  fingerprint(request),
                  request.source() instanceof RunRequest.Tables ? null : "origin of " + id,
                  request.follow() && !cancelled.contains(id),
                  run.state().ended() + " " + baseEnded + " " + run.latest());
            });
  }

  @Override
  public byte[] copy(String id) throws IOException {
    RunStatus run = status(id).orElseThrow(() -> new IOException("There is no such run."));
    String file = resultFiles.get(id);
    return Stored.FORMAT.bytes(
        new Stored(
            new String(Events.write(requests.get(id)), UTF_8),
            run.state().name(),
            run.end() == null ? 0 : run.end().at().toEpochMilli(),
            file,
            file == null ? null : Files.readString(folder.resolve(id).resolve(file)),
            run.latest(),
            cancelled.contains(id)));
  }

  @Override
  public void adopt(String id, byte[] copy) throws IOException {
    assertThat(requests).doesNotContainKey(id);
    Stored stored = Stored.FORMAT.parse(copy);
    try {
      requests.put(id, Events.read(stored.event().getBytes(UTF_8), 1));
    } catch (BadInputException e) {
      throw new AssertionError(e);
    }
    if (stored.cancelled()) {
      cancelled.add(id);
    }
    if (stored.endedAt() == 0) {
      queue(id);
    } else {
      end(
          id,
          RunStatus.State.valueOf(stored.state()),
          stored.endedAt(),
          stored.file(),
          stored.text(),
          stored.latest());
    }
  }

  @Override
  public void discard(String id) {
    discarded.add(id);
    remove(id);
  }
}
