package org.headroom.mqtt.internal;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.headroom.api.input.Text;
import org.headroom.api.run.RunRequest;
import org.headroom.mqtt.internal.RunRecord.Flag;
import org.headroom.mqtt.internal.RunRecord.Stage;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives queued runs to idle workers, by putting their names in the runs' records. */
final class LoadSharing {
  private static final Logger LOG = LoggerFactory.getLogger(LoadSharing.class);

  private final WorkerContext context;
  private final Set<String> idlePeers = ConcurrentHashMap.newKeySet();

  /** For each worker, the last run that it was given. */
  private final Map<String, String> given = new HashMap<>();

  LoadSharing(WorkerContext context) {
    this.context = context;
  }

  /** Notes that a worker asks for one run. */
  void request(String worker) {
    idlePeers.add(worker);
  }

  void share() throws InterruptedException {
    given.entrySet().removeIf(last -> !isOnItsWay(last.getValue(), last.getKey()));
    for (String worker : new TreeSet<>(idlePeers)) {
      idlePeers.remove(worker);
      try {
        Optional<RunRequest> spare =
            given.containsKey(worker) ? Optional.empty() : context.runs().spare();
        if (spare.isPresent()) {
          context.sessions().with(spare.get().id(), session -> give(session, worker));
        }
      } catch (IOException | RuntimeException e) {
        LOG.warn("Cannot give a run to {}: {}", worker, Text.printable(e.toString()));
      }
    }
  }

  private boolean isOnItsWay(String id, String worker) {
    return context
        .records()
        .find(id)
        .filter(record -> record.has(Flag.DUE) && record.worker().equals(worker))
        .isPresent();
  }

  /** After a crash between the two steps, this worker takes the run again from its copy. */
  private void give(RunSession session, String worker) throws IOException, InterruptedException {
    String id = session.id();
    if (session.record().filter(record -> record.has(Flag.DUE)).isPresent()
        || context.ownership().hold(session).isEmpty()) {
      return;
    }
    RunRecord record = session.record().orElseThrow();
    boolean complete = record.replies().containsAll(context.deliveries().of(id).replies());
    if (record.stage() == Stage.ACCEPTED
        && record.copy().exists()
        && complete
        && context.runs().withdraw(id)) {
      context.deliveries().forget(id);
      session.save(
          record.with(
              next -> {
                next.worker = worker;
                next.set(Flag.DUE, true);
              }));
      given.put(worker, id);
      LOG.info("Run {} goes to {}, which is idle", id, worker);
    }
  }
}
