package org.headroom.runs.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.CaseRequest;
import org.headroom.api.input.CaseSource;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Provenance;
import org.headroom.api.input.ScenarioLayer;
import org.headroom.api.input.Text;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus.State;
import org.headroom.api.run.RunStatus.Verdict;
import org.headroom.api.run.RunTransfers.RemoteBase;
import org.headroom.api.run.Runs.Admission;
import org.headroom.api.run.StudyLoader;
import org.headroom.api.run.UnavailableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns requests into stored runs, one at a time. The input is read and checked here. */
final class Admissions {
  private static final Logger LOG = LoggerFactory.getLogger(Admissions.class);

  private final RunStore store;
  private final RunRegistry registry;
  private final CrashCounter crashes;
  private final Stages stages;
  private final Prerequisites prerequisites;
  private final Supplier<Settings> settings;

  /** A case by name or by its tables, and the scenarios that go on top of it. */
  private record Origin(
      @Nullable String caseName,
      @Nullable CaseFiles tables,
      @Nullable String base,
      List<ScenarioLayer> layers,
      @Nullable Inquiry inquiry) {}

  Admissions(
      RunStore store,
      RunRegistry registry,
      CrashCounter crashes,
      Stages stages,
      Supplier<Settings> settings) {
    this.store = store;
    this.registry = registry;
    this.crashes = crashes;
    this.stages = stages;
    prerequisites = new Prerequisites(stages, registry);
    this.settings = settings;
  }

  /**
   * Accepts a request, unless its id is in use.
   *
   * @param remote its base, if that has ended on another worker
   */
  synchronized Admission submit(RunRequest request, @Nullable RemoteBase remote)
      throws BadInputException, IOException, UnavailableException {
    if (!RunRequest.isId(request.id())) {
      throw refusal(
          "id",
          "This is not an id.",
          "Use 1 to 64 letters, digits, '.', '_' or '-', and begin with a letter or digit.");
    }

    Optional<Run> known = registry.find(request.id());
    if (known.isPresent()) {
      return RequestDigests.of(request).equals(RequestDigests.of(known.get(), store))
          ? Admission.REPEATED
          : Admission.CONFLICT;
    }
    requireRoom(Run::ready);
    Origin origin = origin(request, remote);
    if (request.follow() && origin.caseName() == null) {
      throw refusal("follow", "Inline tables never change.", "Name a case, or leave out follow.");
    }
    if (request.follow() && request.inquiry() != null) {
      throw refusal(
          "follow", "A comparison or a sweep cannot follow its case.", "Leave out follow.");
    }
    if (request.follow() && request.id().length() > Following.LONGEST_ID) {
      throw refusal(
          "id",
          "A run that follows needs room for its replans' suffix.",
          "Use at most " + Following.LONGEST_ID + " characters.");
    }
    StudyLoader.Loaded loaded = read(origin);
    Run run = run(request.id(), RequestDigests.of(request), request.follow(), origin, loaded);
    if (prerequisites.missing(run).isPresent()) {
      requireRoom(Run::queued);
    }
    CaseFiles input = loaded.input().provenance().snapshot();
    store.create(run, input, origin.tables(), remote == null ? null : remote.planJson());
    LOG.info("Run {} accepted", run.id());
    registry.add(run, prerequisites.missing(run).orElse(null));
    return Admission.ACCEPTED;
  }

  /** Stores another worker's copy of a run, at the end of the queue. */
  synchronized void adopt(String id, byte[] copy) throws IOException {
    if (!RunRequest.isId(id) || registry.find(id).isPresent()) {
      throw new IOException("The id " + Text.printable(id) + " is in use here, or is no id.");
    }
    Run run = store.create(id, folder -> adopted(CopyReader.unpack(id, copy, folder)));
    RunLog.adopted(run);
    run.transferred();
    registry.addAdopted(run, prerequisites.missing(run).orElse(null));
  }

  private Run adopted(CopyReader.Documents copy) {
    Run run = new Run(copy.request().withSequence(registry.nextSequence()));
    run.cancelled = copy.manifest().cancelled();
    run.ending = copy.ending() == null && run.cancelled ? Ending.cancelled() : copy.ending();
    run.expectsBase = copy.manifest().basePending();
    // A follower may have missed a change of its case on the way.
    run.following = new Following(copy.following().replans(), run.follows());
    return run;
  }

  /** Runs that wait for more than their turn never take the room of one that is ready. */
  private void requireRoom(Predicate<Run> rivals) throws BadInputException {
    int limit = settings.get().queueLimit();
    if (registry.count(rivals) >= limit) {
      throw refusal(
          "", "The queue is full: queue.limit is " + limit + " runs.", "Send it again later.");
    }
  }

  /** Adds the next replan of a run that follows its case. A broken case makes a rejected run. */
  synchronized void replan(Run follower) throws IOException, UnavailableException {
    int number = follower.following.replans() + 1;
    while (registry.find(Following.replanId(follower.id(), number)).isPresent()) {
      number++;
    }
    String id = Following.replanId(follower.id(), number);
    Run base =
        registry.replansOf(follower).stream().filter(Run::hasResult).findFirst().orElse(follower);
    long changedAt = follower.changedAt;
    Origin origin =
        new Origin(follower.stored.caseName(), null, base.id(), follower.stored.layers(), null);
    Provenance read = new Provenance("{}", "", new CaseFiles(Map.of()), List.of(), List.of());
    Run run;
    try {
      StudyLoader.Loaded loaded = readChanged(follower, origin);
      read = loaded.input().provenance();
      run = run(id, "", false, origin, loaded);
    } catch (BadInputException e) {
      run = new Run(stored(id, "", false, origin, read));
      run.ending = Ending.without(State.REJECTED, Verdict.ERROR, e.faults());
    }
    store.create(run, read.snapshot(), null, null);
    crashes.clear(follower);
    if (!registry.addReplan(run, prerequisites.missing(run).orElse(null), follower, changedAt)) {
      store.delete(id);
    }
  }

  private StudyLoader.Loaded readChanged(Run follower, Origin origin)
      throws BadInputException, UnavailableException {
    if (follower.crashes.verdict().isPresent()) {
      throw refusal(
          "case",
          "The change was set aside, since the worker went down twice while reading the case.",
          "Check the worker's log and its memory, mend the case, and announce the change again.");
    }
    crashes.reached(follower, Crashes.Stage.STARTED);
    try {
      return read(origin);
    } finally {
      crashes.survived(follower);
    }
  }

  private Origin origin(RunRequest request, @Nullable RemoteBase remote)
      throws BadInputException, IOException {
    ScenarioLayer own = new ScenarioLayer("scenario", request.scenarioJson());
    if (request.source() instanceof RunRequest.Named named) {
      return new Origin(named.name(), null, null, List.of(own), request.inquiry());
    } else if (request.source() instanceof RunRequest.Tables tables) {
      return new Origin(null, tables.files(), null, List.of(own), request.inquiry());
    }
    String id = ((RunRequest.Base) request.source()).run();
    if (remote != null) {
      if (!RunRequest.isId(id) || id.equals(request.id())) {
        throw refusal("base", "This is not the id of another run.", "Name a run that has ended.");
      }
      CaseOrigin base = parse(remote);
      return new Origin(
          base.caseName(), null, id, layers(base.scenarios(), own), request.inquiry());
    }
    StoredRequest base =
        registry
            .find(id)
            .orElseThrow(
                () ->
                    refusal(
                        "base",
                        "There is no run \"" + id + "\".",
                        "Name a run that was accepted and has not been pruned."))
            .stored;
    return new Origin(
        base.caseName(),
        base.caseName() == null ? store.tables(id) : null,
        id,
        layers(base.layers().stream().map(ScenarioLayer::json).toList(), own),
        request.inquiry());
  }

  private static CaseOrigin parse(RemoteBase remote) throws BadInputException {
    try {
      return CaseOrigin.parse(remote.origin());
    } catch (IOException e) {
      throw refusal(
          "base",
          "The base is on another worker, whose account of it cannot be read: " + e.getMessage(),
          "Name the case in place of the base.");
    }
  }

  private static List<ScenarioLayer> layers(List<String> ofBase, ScenarioLayer own) {
    List<ScenarioLayer> layers = new ArrayList<>();
    ofBase.forEach(json -> layers.add(new ScenarioLayer("the base's scenario", json)));
    layers.add(own);
    return layers;
  }

  private StudyLoader.Loaded read(Origin origin) throws BadInputException, UnavailableException {
    Settings now = settings.get();
    CaseSource source =
        origin.caseName() == null
            ? new CaseSource.Inline(requireNonNull(origin.tables()))
            : new CasesFolder(now.cases()).find(origin.caseName());
    crashes.reading(true);
    try {
      CaseRequest request = new CaseRequest(source, origin.layers(), List.of(), now.limits());
      return stages.requireLoader().load(request);
    } catch (RuntimeException | LinkageError | StackOverflowError | OutOfMemoryError e) {
      LOG.error("An importer failed: {}", RunLog.describe(e));
      throw refusal("", "The case could not be read: " + e, "See the worker's log.");
    } finally {
      crashes.reading(false);
    }
  }

  private Run run(
      String id, String fingerprint, boolean follow, Origin origin, StudyLoader.Loaded loaded) {
    Run run = new Run(stored(id, fingerprint, follow, origin, loaded.input().provenance()));
    run.scenario = loaded.study().scenario();
    return run;
  }

  private StoredRequest stored(
      String id, String fingerprint, boolean follow, Origin origin, Provenance read) {
    return new StoredRequest(
        id,
        registry.nextSequence(),
        fingerprint,
        origin.caseName(),
        origin.base(),
        origin.layers(),
        follow,
        read.digest(),
        read.notices(),
        read.warnings(),
        origin.inquiry());
  }

  private static BadInputException refusal(String key, String problem, String remedy) {
    return new BadInputException(new Fault("event", 0, key, problem, remedy));
  }
}
