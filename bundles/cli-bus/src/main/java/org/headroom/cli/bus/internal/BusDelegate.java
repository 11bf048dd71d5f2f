package org.headroom.cli.bus.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.inquiry.Delegate;
import org.headroom.api.model.FamilyId;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.headroom.cli.Terminal;
import org.headroom.protocol.Presence;
import org.headroom.protocol.Status;
import org.jspecify.annotations.Nullable;

/** Has each plan of a study made by whichever worker on the bus takes it. */
final class BusDelegate implements Delegate {
  private final BusSettings.Target target;
  private final Duration timeout;
  private final Terminal terminal;
  private @Nullable Set<List<FamilyId>> families;

  BusDelegate(BusSettings.Target target, Duration timeout, Terminal terminal) {
    this.target = target;
    this.timeout = timeout;
    this.terminal = terminal;
  }

  /** The workers are asked once, when the first stored plan is found. */
  @Override
  public synchronized Set<List<FamilyId>> families() throws InterruptedException {
    if (families == null) {
      families =
          WorkerDirectory.online(target, timeout).stream()
              .map(Presence::families)
              .collect(Collectors.toSet());
    }
    return families;
  }

  @Override
  public Optional<String> plan(
      String id, CaseFiles tables, Path folder, Consumer<Progress> progress)
      throws IOException, InterruptedException {
    RunRequest request = new RunRequest(id, new RunRequest.Tables(tables), "{}", false);
    try (Client client =
        new Client(target.broker(), target.topics(), request, terminal, progress)) {
      Answer answer = client.follow(timeout);
      if (answer.status().is(RunStatus.State.CANCELLED)) {
        return Optional.of("Run " + id + " was cancelled.");
      } else if (answer.status().is(RunStatus.State.REJECTED) && blamesTheCase(answer.status())) {
        BadInputException bad =
            new BadInputException(
                answer.status().errors().stream().map(Status.Problem::fault).toList());
        throw new IOException(bad.getMessage(), bad);
      } else if (answer.planJson() == null) {
        return Optional.of(
            answer.status().errors().stream()
                .map(Status.Problem::message)
                .collect(Collectors.joining(" ")));
      }
      ResultFolders.save(client.fetch(), folder, terminal);
      terminal.note("Received " + folder.getFileName() + " from " + answer.status().worker() + ".");
      return Optional.empty();
    }
  }

  /** A worker also rejects an event for reasons of its own, such as a full queue. */
  private static boolean blamesTheCase(Status status) {
    return status.errors().stream().anyMatch(error -> !error.file().equals("event"));
  }
}
