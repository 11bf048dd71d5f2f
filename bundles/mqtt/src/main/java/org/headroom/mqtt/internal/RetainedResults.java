package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.input.Fault;
import org.headroom.api.input.Text;
import org.headroom.api.run.RunStatus;
import org.headroom.mqtt.internal.RunRecord.Flag;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;
import org.headroom.protocol.Status;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Speaks for a run that no worker has at hand, from what the broker has retained of it. */
final class RetainedResults {
  private static final Logger LOG = LoggerFactory.getLogger(RetainedResults.class);
  private static final List<String> DOCUMENTS = List.of("plan", "summary");

  private RetainedResults() {}

  /** Says in a run's status that its worker is offline. */
  static void sayOffline(RunSession session, String detail, boolean crashed)
      throws RefusedException, InterruptedException {
    RunRecord record = session.record().orElseThrow();
    boolean suspect =
        crashed
            && status(session, session.id())
                .filter(last -> last.is(RunStatus.State.RUNNING) && last.lowerBoundUsd() == null)
                .isPresent();
    // First the mark that makes the worker correct the status, should it be back already.
    RunRecord due =
        record.with(Flag.DUE, true).with(Flag.SUSPECT, suspect || record.has(Flag.SUSPECT));
    session.save(due);
    session.status(
        session.id(),
        Status.offline(session.id(), record.worker(), record.request().base(), detail));
    session.save(due.with(Flag.OFFLINE, true));
  }

  /** Ends a run without solving it. */
  static void end(RunSession session, RunStatus.State state, List<Fault> faults, Instant now)
      throws RefusedException, InterruptedException {
    RunRecord record = session.record().orElseThrow();
    RunStatus.Verdict verdict =
        faults.isEmpty() ? RunStatus.Verdict.NO_PLAN : RunStatus.Verdict.ERROR;
    RunStatus.End end = new RunStatus.End(now, verdict, List.of(), faults, List.of());
    Status status =
        Status.of(
            new RunStatus(session.id(), state, null, end, record.request().base(), null),
            session.name());
    RunCopies.replace(
        session,
        record.with(
            next -> {
              next.heldBy(session.name());
              next.stage = RunRecord.Stage.ENDED;
              next.copy = RunRecord.Copy.NONE;
              next.end = new RunRecord.End(now.toEpochMilli(), status);
            }));
    LOG.info(
        "Run {} of {} ended here as {}, unsolved", session.id(), record.worker(), status.state());
    repeat(session);
  }

  /**
   * Publishes an ended run's plan and status again, answers those who wait, and closes its record.
   * Returns false, having done nothing, if the broker has no last status.
   */
  static boolean repeat(RunSession session) throws RefusedException, InterruptedException {
    String id = session.id();
    RunRecord record = session.record().orElseThrow();
    Status status = requireNonNull(record.end()).status();
    if (status == null) {
      status = status(session, id).filter(last -> last.outcome() != null).orElse(null);
    }
    if (status == null) {
      return false;
    }
    Status answer = status;
    String name = DOCUMENTS.get(0);
    String document = null;
    if (status.verdict().filter(RunStatus.Verdict::hasResult).isPresent()) {
      answer =
          status
              .withDelivery(List.of(), status.inParts(), status.undelivered(), List.of())
              .withWarning(
                  "The traces and the result folder were kept by %s, which is gone or has lost them."
                      .formatted(record.worker()));
      for (int kind = 0; document == null && kind < DOCUMENTS.size(); kind++) {
        name = DOCUMENTS.get(kind);
        Map<String, byte[]> messages = messages(session, id, name, status);
        document = text(messages, session.topics().run(id, name)).orElse(null);
        for (Map.Entry<String, byte[]> message : messages.entrySet()) {
          session.send(Message.retained(message.getKey(), message.getValue()));
        }
      }
    }
    session.status(id, status);
    for (ReplyAddress reply : record.replies()) {
      try {
        session.answer(reply, answer, name, document);
      } catch (RefusedException e) {
        LOG.error("Cannot answer for run {}. {}", id, Text.printable("" + e.getMessage()));
      }
    }
    RunCopies.close(session);
    return true;
  }

  /** Any run's published {@code plan.json}. */
  static Optional<String> plan(RunSession session, String id)
      throws RefusedException, InterruptedException {
    Optional<Status> status = status(session, id);
    return status.isEmpty()
        ? Optional.empty()
        : text(messages(session, id, "plan", status.get()), session.topics().run(id, "plan"));
  }

  private static Optional<Status> status(RunSession session, String id)
      throws RefusedException, InterruptedException {
    String topic = session.topics().run(id, "status");
    byte[] payload = session.retained(topic).get(topic);
    try {
      return payload == null ? Optional.empty() : Optional.of(Status.FORMAT.parse(payload));
    } catch (IOException foreign) {
      return Optional.empty();
    }
  }

  /** A document's message, or its parts. */
  private static Map<String, byte[]> messages(
      RunSession session, String id, String name, Status status)
      throws RefusedException, InterruptedException {
    String topic = session.topics().run(id, name);
    return session.retained(
        status.inParts().contains(topic)
            ? session.topics().run(id, "parts/" + name + "/#")
            : topic);
  }

  private static Optional<String> text(Map<String, byte[]> messages, String topic) {
    return Optional.ofNullable(messages.get(topic))
        .or(() -> RunCopies.join(messages.values()))
        .map(bytes -> new String(bytes, UTF_8));
  }
}
