package org.headroom.mqtt.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.input.BadInputException;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunListener;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.Runs;
import org.headroom.api.run.UnavailableException;

/** A queue of runs that solves nothing. Tests move each run through its states. */
final class FakeRuns implements Runs {
  static final String PLAN = "{\"cost_usd\":42}";

  /** Sees a request before it is stored, and may fail it. */
  interface Check {
    void accept(RunRequest request) throws BadInputException, IOException, UnavailableException;
  }

  final Map<String, RunRequest> requests = new HashMap<>();
  final List<String> cancelled = new ArrayList<>();
  final List<RunListener> listeners = new ArrayList<>();
  Check beforeSubmit = request -> {};
  Runnable beforeWithdraw = () -> {};

  private final Map<String, RunStatus> statuses = new LinkedHashMap<>();
  private final Path folder;

  FakeRuns(Path folder) {
    this.folder = folder;
  }

  void queue(String id) {
    requests.put(id, new RunRequest(id, new RunRequest.Named("mine"), "{}", false));
    set(new RunStatus(id, RunStatus.State.QUEUED, null, null, null, null));
  }

  void start(String id, String phase) {
    Progress progress = new Progress(1, phase, "", null, null);
    set(new RunStatus(id, RunStatus.State.RUNNING, progress, null, null, null));
  }

  /** Ends a run now, with a plan and the traces of blocks 1 and 2. */
  void finish(String id) throws IOException {
    finish(id, Instant.now(), null);
  }

  void finish(String id, Instant at, String latestReplan) throws IOException {
    writeResult(id, "plan.json", PLAN);
    set(
        new RunStatus(
            id,
            RunStatus.State.DONE,
            null,
            end(at, RunStatus.Verdict.OPTIMAL, 1, 2),
            null,
            latestReplan));
  }

  void finishStudy(String id, String summary) throws IOException {
    writeResult(id, "summary.json", summary);
    set(
        new RunStatus(
            id,
            RunStatus.State.DONE,
            null,
            end(Instant.now(), RunStatus.Verdict.OPTIMAL),
            null,
            null));
  }

  void fail(String id) {
    set(
        new RunStatus(
            id,
            RunStatus.State.FAILED,
            null,
            end(Instant.now(), RunStatus.Verdict.NO_PLAN),
            null,
            null));
  }

  void prune(String id) {
    statuses.remove(id);
    requests.remove(id);
    listeners.forEach(listener -> listener.pruned(id));
  }

  private static RunStatus.End end(Instant at, RunStatus.Verdict verdict, Integer... blocks) {
    return new RunStatus.End(at, verdict, List.of(blocks), List.of(), List.of());
  }

  private void writeResult(String id, String file, String text) throws IOException {
    Files.writeString(Files.createDirectories(folder.resolve(id)).resolve(file), text);
  }

  private void set(RunStatus status) {
    statuses.put(status.id(), status);
    listeners.forEach(listener -> listener.changed(status));
  }

  @Override
  public Admission submit(RunRequest request)
      throws BadInputException, IOException, UnavailableException {
    if (requests.containsKey(request.id())) {
      return request.equals(requests.get(request.id())) ? Admission.REPEATED : Admission.CONFLICT;
    }
    beforeSubmit.accept(request);
    queue(request.id());
    requests.put(request.id(), request);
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
    return statuses.containsKey(id) && cancelled.add(id);
  }

  @Override
  public void caseChanged(String name) {
    throw new UnsupportedOperationException();
  }

  @Override
  public Optional<Path> resultFolder(String id) {
    return status(id)
        .map(RunStatus::end)
        .filter(end -> end.verdict().hasResult())
        .map(end -> folder.resolve(id));
  }

  @Override
  public String traceJson(String id, int block) {
    return "{\"block\":" + block + "}";
  }

  @Override
  public boolean idle() {
    return list().stream().allMatch(run -> run.state().ended());
  }

  @Override
  public Optional<RunRequest> spare() {
    return statuses.keySet().stream().filter(this::isQueued).findFirst().map(requests::get);
  }

  @Override
  public boolean withdraw(String id) {
    beforeWithdraw.run();
    if (!isQueued(id)) {
      return false;
    }
    statuses.remove(id);
    requests.remove(id);
    return true;
  }

  private boolean isQueued(String id) {
    return status(id).filter(run -> run.state() == RunStatus.State.QUEUED).isPresent();
  }

  @Override
  public Path dataFolder() {
    return folder;
  }
}
