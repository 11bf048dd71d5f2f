package org.headroom.mqtt.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.headroom.api.input.Fault;
import org.headroom.protocol.Status;
import org.headroom.protocol.Topics;

/**
 * Which of a run's messages went in parts, and which the broker refused.
 *
 * @param inParts their topics
 * @param retainedParts how many parts of the plan or summary the broker may have retained
 */
record DeliveryReport(List<String> inParts, int retainedParts, List<Refusal> refusals) {
  static final DeliveryReport NONE = new DeliveryReport(List.of(), 0, List.of());

  /** A message that was not delivered, and the broker's reason. */
  record Refusal(String topic, String reason) {}

  DeliveryReport {
    inParts = List.copyOf(inParts);
    refusals = List.copyOf(refusals);
  }

  DeliveryReport sent(String topic, boolean wasInParts) {
    return new DeliveryReport(
        wasInParts
            ? Stream.concat(inParts.stream(), Stream.of(topic)).distinct().toList()
            : inParts.stream().filter(other -> !other.equals(topic)).toList(),
        retainedParts,
        refusals.stream().filter(refusal -> !refusal.topic().equals(topic)).toList());
  }

  DeliveryReport refused(String topic, String reason) {
    DeliveryReport others = sent(topic, false);
    return new DeliveryReport(
        others.inParts,
        retainedParts,
        Stream.concat(others.refusals.stream(), Stream.of(new Refusal(topic, reason))).toList());
  }

  DeliveryReport withRetainedParts(int count) {
    return new DeliveryReport(inParts, count, refusals);
  }

  /** For a delivery that begins afresh. */
  DeliveryReport cleared() {
    return NONE.withRetainedParts(retainedParts);
  }

  /** Adds this report to a run's status, with one error for each reason. */
  Status addTo(Status status, Topics topics, String id) {
    Map<String, List<String>> byReason = new LinkedHashMap<>();
    refusals.forEach(
        refusal ->
            byReason
                .computeIfAbsent(refusal.reason(), reason -> new ArrayList<>())
                .add(refusal.topic()));
    List<String> undelivered = refusals.stream().map(Refusal::topic).toList();
    return status.withDelivery(
        status.blocks().stream()
            .filter(block -> !undelivered.contains(topics.run(id, "trace/" + block)))
            .toList(),
        inParts,
        undelivered,
        byReason.entrySet().stream().map(each -> fault(each.getValue(), each.getKey())).toList());
  }

  private static Fault fault(List<String> topics, String reason) {
    return new Fault(
        "broker",
        0,
        "",
        "It refused the message for %s%s: %s."
            .formatted(
                topics.get(0),
                topics.size() == 1 ? "" : " and " + (topics.size() - 1) + " more",
                reason),
        "Change its access rules or limits, and ask again. The worker keeps the run.");
  }
}
