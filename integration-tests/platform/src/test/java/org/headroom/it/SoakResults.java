package org.headroom.it;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.headroom.it.SoakEvent.Expected;
import org.headroom.it.SoakEvent.Kind;
import org.headroom.paho.Connection;
import org.headroom.paho.Endpoint;
import org.headroom.paho.Filter;
import org.headroom.paho.Identity;
import org.headroom.paho.Link;
import org.headroom.paho.Message;
import org.headroom.paho.Receiver;
import org.headroom.protocol.Topics;
import org.headroom.storage.Sha256;
import org.jspecify.annotations.Nullable;

/**
 * Hears all that the workers publish, in a session that outlasts the broker's restarts, and holds
 * it against the events. It keeps digests by id, and writes one line a message to a log.
 */
final class SoakResults implements AutoCloseable {
  private static final Topics TOPICS = new Topics(Topics.DEFAULT_PREFIX);

  /** What has been published under one id. */
  private static final class Run {
    final Set<String> plans = new HashSet<>(2);
    final Set<String> traces = new HashSet<>(2);
    final Set<String> ends = new LinkedHashSet<>(2);
    double costUsd;
    boolean hasChanges;
    String state = "";
    String endedOn = "";
    String offlineOn = "";
  }

  /** A message on a response topic. The cost is NaN if it has no plan. */
  private record Answer(String state, double costUsd, String correlation) {}

  private final Map<String, Run> runs = new HashMap<>();
  private final Map<String, Set<Answer>> answers = new HashMap<>();
  private final Map<String, JsonNode> workers = new HashMap<>();
  private final List<String> unreadable = new ArrayList<>();
  private final PrintWriter log;
  private final Link link;
  private int rejections;

  SoakResults(String uri, Path logFile) throws IOException {
    log = new PrintWriter(Files.newBufferedWriter(logFile), true);
    Receiver receiver =
        (message, acknowledge) -> {
          hear(message);
          acknowledge.run();
        };
    Link.Observer observer =
        new Link.Observer() {
          @Override
          public void connected(Connection connection) throws IOException, InterruptedException {
            for (String branch : List.of("runs/#", "workers/+", "rejected", "replies/+")) {
              connection.subscribe(Filter.events(TOPICS.prefix() + "/" + branch));
            }
          }

          @Override
          public void down(String reason) {}
        };
    link =
        new Link(Endpoint.plain(uri, "", ""), new Identity("soak", true, null), receiver, observer);
    link.start();
    Build.eventually("a broker at " + uri).until(() -> link.now().isPresent());
  }

  /** Adds a line to the log of messages. */
  void note(String line) {
    log.println(Instant.now() + " " + line);
  }

  private synchronized void hear(Message message) {
    try {
      String gist = message.payload().length == 0 ? "cleared" : index(message);
      note(message.topic() + " " + gist);
    } catch (RuntimeException e) {
      unreadable.add(message.topic() + ": " + e);
    }
  }

  private String index(Message message) {
    List<String> levels = TOPICS.levels(message.topic());
    switch (levels.get(0)) {
      case "workers" -> workers.put(levels.get(1), Tap.parse(message.text()));
      case "rejected" -> rejections++;
      case "replies" -> {
        JsonNode json = Tap.parse(message.text());
        Answer answer =
            new Answer(
                json.get("state").asText(),
                json.at("/plan/total_cost_usd").asDouble(Double.NaN),
                Sha256.of(Objects.requireNonNullElse(message.correlation(), new byte[0])));
        answers.computeIfAbsent(levels.get(1), serial -> new HashSet<>(2)).add(answer);
        return answer + " " + json.get("errors");
      }
      default -> {
        return index(runs.computeIfAbsent(levels.get(1), id -> new Run()), levels.get(2), message);
      }
    }
    return message.text();
  }

  private static String index(Run run, String leaf, Message message) {
    if (leaf.equals("status")) {
      JsonNode status = Tap.parse(message.text());
      String worker = status.get("worker").asText();
      run.state = status.get("state").asText();
      if (!status.get("outcome").isNull()) {
        run.ends.add(run.state + "/" + status.get("outcome").asText());
        run.endedOn = run.endedOn.isEmpty() ? worker : run.endedOn;
      } else if (!status.path("worker_online").asBoolean(true)) {
        run.offlineOn = worker;
      }
      return String.join(" ", run.state, worker, status.get("phase") + " " + status.get("errors"));
    }
    String digest = Sha256.of(message.payload());
    if (leaf.equals("trace")) {
      run.traces.add(digest);
    } else if (leaf.equals("plan") && run.plans.add(digest)) {
      JsonNode plan = Tap.parse(message.text());
      run.costUsd = plan.get("total_cost_usd").asDouble();
      run.hasChanges = plan.hasNonNull("changes");
    }
    return digest;
  }

  synchronized boolean hasStatus(String id) {
    return !run(id).state.isEmpty();
  }

  /** The worker that published a run's end first, or nothing. */
  synchronized String endedOn(String id) {
    return run(id).endedOn;
  }

  synchronized boolean isOnlineWith(String worker, String... solvers) {
    JsonNode presence = workers.get(worker);
    return presence != null
        && presence.get("online").asBoolean()
        && presence.get("solvers").equals(Tap.JSON.valueToTree(solvers));
  }

  /** Whether the event has had its last status and its answer, be they right or wrong. */
  synchronized boolean isSettled(SoakEvent event) {
    return (event.id() == null || !run(event.id()).ends.isEmpty())
        && (event.correlation() == null || answers.containsKey("" + event.serial()));
  }

  /** What is wrong with all that has come of the events, one line for each fault. */
  synchronized List<String> faults(List<SoakEvent> events) {
    List<String> faults = new ArrayList<>(unreadable);
    events.forEach(event -> faults.addAll(faults(event)));
    long due =
        events.stream()
            .filter(event -> event.id() == null || event.kind() == Kind.CONFLICTING_ID)
            .count();
    if (rejections < due) {
      faults.add("Only " + rejections + " of " + due + " messages came on rejected.");
    }
    return faults;
  }

  synchronized List<String> faults(SoakEvent event) {
    List<String> faults = new ArrayList<>();
    Expected expected = event.expected();
    if (event.id() != null && event.kind() != Kind.CONFLICTING_ID && event.kind() != Kind.REPEAT) {
      checkRun(run(event.id()), expected, faults);
    }
    if (event.correlation() != null) {
      Set<Answer> heard = answers.getOrDefault("" + event.serial(), Set.of());
      String correlation = Sha256.of(event.correlation());
      if (heard.isEmpty()
          || !heard.stream().allMatch(answer -> isRight(answer, correlation, expected))) {
        faults.add("the answers on replies/" + event.serial() + " are " + heard);
      }
    }
    return faults.stream().map(fault -> event.describe() + ": " + fault).toList();
  }

  private static void checkRun(Run run, @Nullable Expected expected, List<String> faults) {
    String end = expected == null ? "rejected/error" : "done/optimal";
    int results = expected == null ? 0 : 1;
    if (!run.ends.equals(Set.of(end)) || !end.startsWith(run.state)) {
      faults.add("its final states are " + run.ends + ", and its last is '" + run.state + "'");
    }
    if (run.plans.size() != results || run.traces.size() != results) {
      faults.add("%d different plans, %d traces".formatted(run.plans.size(), run.traces.size()));
    } else if (expected != null && !isRight(run.costUsd, expected)) {
      faults.add("its plan costs " + run.costUsd + ", not " + expected.costUsd());
    } else if (expected != null && run.hasChanges != expected.hasBase()) {
      faults.add(run.hasChanges ? "its plan has changes" : "its plan has no changes from its base");
    }
  }

  private static boolean isRight(Answer answer, String correlation, @Nullable Expected expected) {
    return answer.correlation().equals(correlation)
        && (expected == null
            ? answer.state().equals("rejected")
            : answer.state().equals("done") && isRight(answer.costUsd(), expected));
  }

  private static boolean isRight(double costUsd, Expected expected) {
    return Math.abs(costUsd / expected.costUsd() - 1) < 1e-6;
  }

  synchronized String summary() {
    Map<String, Integer> byWorker = new TreeMap<>();
    runs.values().stream()
        .filter(run -> !run.plans.isEmpty())
        .forEach(run -> byWorker.merge(run.endedOn, 1, Integer::sum));
    List<Run> offline = runs.values().stream().filter(run -> !run.offlineOn.isEmpty()).toList();
    return "Plans by worker: %s%n%d runs said that their worker was offline, and %d of them ended on another"
        .formatted(
            byWorker,
            offline.size(),
            offline.stream()
                .filter(run -> !run.endedOn.isEmpty() && !run.endedOn.equals(run.offlineOn))
                .count());
  }

  private Run run(String id) {
    return Objects.requireNonNullElseGet(runs.get(id), Run::new);
  }

  @Override
  public void close() {
    link.close();
    log.close();
  }
}
