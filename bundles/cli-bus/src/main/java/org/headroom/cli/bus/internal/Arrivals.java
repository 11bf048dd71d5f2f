package org.headroom.cli.bus.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.headroom.api.input.Fault;
import org.headroom.api.run.RunStatus;
import org.headroom.paho.Message;
import org.headroom.protocol.Part;
import org.headroom.protocol.PartAssembler;
import org.headroom.protocol.Presence;
import org.headroom.protocol.Status;
import org.headroom.protocol.Topics;
import org.jspecify.annotations.Nullable;

/** What a client has received about one run, with any parts put together. */
final class Arrivals {
  private final Topics topics;
  private final String id;
  private final String replies;
  private final PartAssembler assembler = new PartAssembler();
  private final Set<String> traces = new HashSet<>();
  private final Set<String> workers = new HashSet<>();
  private @Nullable Status status;
  private @Nullable Status answer;
  private @Nullable String plan;
  private byte @Nullable [] archive;

  Arrivals(Topics topics, String id, String replies) {
    this.topics = topics;
    this.id = id;
    this.replies = replies;
  }

  /**
   * Takes a message, and returns it as a status if it is one, or is the answer.
   *
   * @throws IOException if it is not what its topic should carry, which changes nothing
   */
  Optional<Status> take(Message message) throws IOException {
    List<String> levels = topics.levels(message.topic());
    byte[] payload = message.payload();
    if (levels.size() == 2 && levels.get(0).equals("workers")) {
      workers.remove(levels.get(1));
      if (payload.length > 0 && Presence.FORMAT.parse(payload).online()) {
        workers.add(levels.get(1));
      }
    } else if (payload.length == 0) {
      return Optional.empty();
    } else if (message.topic().equals(replies)) {
      Status reply = Status.FORMAT.parse(payload);
      if (reply.verdict().isEmpty()) {
        throw new IOException("The answer has no outcome.");
      }
      answer = reply;
      return Optional.of(reply);
    } else if (message.topic().equals(topics.run(id, "status"))) {
      status = Status.FORMAT.parse(payload);
      if (status.verdict().isPresent() && status.undelivered().contains(replies)) {
        answer = status; // The broker refused the answer, and this says all that it did.
      }
      return Optional.of(status);
    } else if (message.topic().startsWith(topics.run(id, "parts/"))) {
      Part part = Part.FORMAT.parse(payload);
      assembler.add(part).ifPresent(whole -> keep(part.topic(), whole));
    } else {
      keep(message.topic(), payload);
    }
    return Optional.empty();
  }

  private void keep(String topic, byte[] payload) {
    if (topic.equals(topics.run(id, "plan"))) {
      plan = new String(payload, UTF_8);
    } else if (topic.equals(topics.run(id, "archive"))) {
      archive = payload;
    } else if (topic.startsWith(topics.run(id, "trace/"))) {
      traces.add(topic);
    }
  }

  Set<String> onlineWorkers() {
    return workers;
  }

  Optional<Status> status() {
    return Optional.ofNullable(status);
  }

  Optional<byte[]> archive() {
    return Optional.ofNullable(archive);
  }

  /** The answer, once all that it speaks of has come or is known to have been refused. */
  Optional<Answer> complete() {
    return answer != null && missing(answer).isEmpty()
        ? Optional.of(answer(answer))
        : Optional.empty();
  }

  /** The answer as far as it has come, with an error for the rest. */
  Answer incomplete() throws IOException {
    String remedy = "Check that the broker lets this user read under " + topics.prefix() + ".";
    if (answer == null) {
      StringBuilder text = new StringBuilder("Run " + id + " has ended, but no answer came on ");
      text.append(replies).append(". ").append(remedy);
      status().ifPresent(last -> last.errors().forEach(e -> text.append(' ').append(e.message())));
      throw new IOException(text.toString());
    }
    List<String> missing = missing(answer);
    String more = missing.size() == 1 ? "" : " and " + (missing.size() - 1) + " more";
    Fault fault =
        new Fault("broker", 0, "", "Nothing came on " + missing.get(0) + more + ".", remedy);
    missing.addAll(answer.undelivered());
    return answer(answer.withDelivery(answer.blocks(), answer.inParts(), missing, List.of(fault)));
  }

  private Answer answer(Status end) {
    boolean complete =
        end.undelivered().stream()
            .noneMatch(
                topic ->
                    topic.equals(topics.run(id, "plan"))
                        || topic.startsWith(topics.run(id, "trace/")));
    return hasResult(end)
        ? new Answer(end, plan, traces.size(), complete)
        : new Answer(end, null, 0, true);
  }

  private List<String> missing(Status end) {
    List<String> missing = new ArrayList<>();
    if (hasResult(end)) {
      if (plan == null) {
        missing.add(topics.run(id, "plan"));
      }
      end.blocks().forEach(block -> missing.add(topics.run(id, "trace/" + block)));
      missing.removeAll(traces);
      missing.removeAll(end.undelivered());
    }
    return missing;
  }

  private static boolean hasResult(Status end) {
    return end.verdict().filter(RunStatus.Verdict::hasResult).isPresent();
  }
}
