package org.headroom.cli.bus.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.inquiry.Delegate;
import org.headroom.api.plan.Progress;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.headroom.cli.Terminal;
import org.headroom.protocol.Status;

/** Has each plan of a study made by whichever worker on the bus takes it. */
record BusDelegate(BusSettings.Target target, Duration timeout, Terminal terminal)
    implements Delegate {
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
      } else if (answer.planJson() == null) {
        return Optional.of(
            answer.status().errors().stream()
                .map(Status.Problem::message)
                .collect(Collectors.joining(" ")));
      }
      ResultFolders.save(client.fetch(), folder);
      terminal.note("Received " + folder.getFileName() + " from " + answer.status().worker() + ".");
      return Optional.empty();
    }
  }
}
