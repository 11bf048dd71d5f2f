package org.headroom.mqtt.internal;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.headroom.mqtt.internal.RunRecord.Flag;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;

/** The runs that were pruned here, and whose retained messages are yet to be cleared. */
final class PrunedRuns {
  /** For each, how many retained parts its plan or summary has. */
  private final Map<String, Integer> parts = new ConcurrentHashMap<>();

  void add(String id, int retainedParts) {
    parts.put(id, retainedParts);
  }

  /** Comes first in a run's session, since the id may be in use again by now. */
  void clearIfDue(RunSession session) throws RefusedException, InterruptedException {
    String id = session.id();
    Integer retainedParts = parts.get(id);
    if (retainedParts == null) {
      return;
    }
    RunRecord record = session.record().orElse(null);
    if (record == null || record.worker().equals(session.name())) {
      if (record != null && session.isOpen() && record.end() != null) {
        RetainedResults.repeat(session); // A repeat has come at the last moment.
      }
      for (String leaf : List.of("plan", "summary")) {
        ResultDelivery.clearParts(session, id, leaf, 0, retainedParts);
      }
      for (String leaf : List.of("plan", "summary", "status")) {
        session.send(Message.retained(session.topics().run(id, leaf), new byte[0]));
      }
      if (record != null && record.has(Flag.TAKEN_OVER)) {
        session.saveClosed(session.record().orElseThrow().with(Flag.PRUNED, true));
      } else {
        session.deleteRecord();
      }
    }
    parts.remove(id);
  }
}
