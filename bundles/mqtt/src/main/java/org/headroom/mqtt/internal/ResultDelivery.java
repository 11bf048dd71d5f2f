package org.headroom.mqtt.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.headroom.api.input.Text;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.Runs;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;
import org.headroom.protocol.Status;
import org.headroom.storage.Zips;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One attempt to publish what an ended run has, with a record of what the broker refuses. */
final class ResultDelivery {
  private static final Logger LOG = LoggerFactory.getLogger(ResultDelivery.class);

  /** After this many refused traces in a row, the rest are not tried. */
  private static final int REFUSED_TRACES = 3;

  private final RunSession session;
  private final Runs runs;
  private final PartSender sender;
  private final PendingDeliveries deliveries;
  private final RunStatus run;
  private final String id;
  private final String document;
  private DeliveryReport report;
  private boolean refused;

  ResultDelivery(
      RunSession session,
      Runs runs,
      PartSender sender,
      PendingDeliveries deliveries,
      RunStatus run) {
    this.session = session;
    this.runs = runs;
    this.sender = sender;
    this.deliveries = deliveries;
    this.run = run;
    id = run.id();
    document = runs.isInquiry(id) ? "summary" : "plan";
    report = deliveries.of(id).report();
  }

  /** Whether the broker has refused anything in this attempt. */
  boolean refused() {
    return refused;
  }

  /** The traces, the plan or summary, the status, and the answers that are due. */
  void sendAll() throws IOException, InterruptedException {
    List<ReplyAddress> replies = deliveries.of(id).replies();
    report = report.cleared();
    if (runs.resultFolder(id).isPresent()) {
      sendTraces();
    }
    String json = sendDocument();
    sendStatus();
    List<ReplyAddress> answered = new ArrayList<>();
    Status status = status();
    for (ReplyAddress reply : replies) {
      try {
        session.answer(reply, status, document, json);
        answered.add(reply);
      } catch (RefusedException e) {
        record(reply.topic(), e);
      }
    }
    if (answered.size() < replies.size()) {
      sendStatus();
    }
    deliveries.markDelivered(id, answered, !refused);
  }

  /** The retained messages of a run that was delivered: its status, and perhaps its plan. */
  void sendRetained(boolean withDocument) throws IOException, InterruptedException {
    if (withDocument) {
      sendDocument();
    }
    sendStatus();
    if (refused) {
      deliveries.markPending(id, List.of());
    }
  }

  void sendArchive() throws IOException, InterruptedException {
    byte[] archive =
        Zips.pack(
            runs.archiveFolder(id).orElseThrow(),
            name -> LOG.warn("The archive of run {} cannot hold a file named {}", id, name));
    DeliveryReport before = report;
    send("archive", archive, false);
    if (refused || !report.equals(before)) {
      sendStatus();
    }
  }

  private void sendTraces() throws IOException, InterruptedException {
    List<String> reasons = new ArrayList<>();
    for (int block : Status.of(run, session.name()).blocks()) {
      String leaf = "trace/" + block;
      if (reasons.size() < REFUSED_TRACES) {
        send(leaf, runs.traceJson(id, block).getBytes(UTF_8), false)
            .ifPresentOrElse(reasons::add, reasons::clear);
      } else {
        report = report.refused(session.topics().run(id, leaf), reasons.get(REFUSED_TRACES - 1));
      }
    }
  }

  /** Returns the plan or the summary, or null if the run has none. */
  private @Nullable String sendDocument() throws IOException, InterruptedException {
    Optional<Path> folder = runs.resultFolder(id);
    if (folder.isEmpty()) {
      return null;
    }
    String json = Files.readString(folder.get().resolve(document + ".json"));
    send(document, json.getBytes(UTF_8), true);
    return json;
  }

  /** Returns the broker's reason if it refuses. */
  private Optional<String> send(String leaf, byte[] payload, boolean retained)
      throws InterruptedException {
    String topic = session.topics().run(id, leaf);
    try {
      int parts =
          sender.send(
              session,
              new Message(topic, payload, retained, null, null),
              part -> session.topics().part(id, leaf, part),
              count -> expectRetainedParts(retained ? count : 0));
      report = report.sent(topic, parts > 0);
      if (retained) {
        clearParts(session, id, leaf, parts, report.retainedParts());
        report = report.withRetainedParts(parts);
      }
      return Optional.empty();
    } catch (RefusedException e) {
      record(topic, e);
      return Optional.of(e.reason());
    }
  }

  /** Stored before the parts go out, so that they are cleared in the end even after a crash. */
  private void expectRetainedParts(int count) {
    if (count > report.retainedParts()) {
      report = report.withRetainedParts(count);
      deliveries.report(id, report);
    }
  }

  /** Clears the retained parts after the first {@code kept}. It stops at a refusal. */
  static void clearParts(RunSession session, String id, String leaf, int kept, int retained)
      throws InterruptedException {
    try {
      for (int part = kept + 1; part <= retained; part++) {
        session.publish(Message.retained(session.topics().part(id, leaf, part), new byte[0]));
      }
    } catch (RefusedException e) {
      LOG.warn("Cannot clear the parts of run {}. {}", id, e.getMessage());
    }
  }

  private void sendStatus() throws InterruptedException {
    String topic = session.topics().run(id, "status");
    report = report.sent(topic, false);
    try {
      session.publishStatus(status(), payload -> Message.retained(topic, payload));
    } catch (RefusedException e) {
      record(topic, e);
    }
    deliveries.report(id, report);
  }

  private Status status() {
    return report.addTo(Status.of(run, session.name()), session.topics(), id);
  }

  private void record(String topic, RefusedException refusal) {
    LOG.error("Run {} is not fully delivered. {}", id, Text.printable("" + refusal.getMessage()));
    refused = true;
    report = report.refused(topic, refusal.reason());
  }
}
