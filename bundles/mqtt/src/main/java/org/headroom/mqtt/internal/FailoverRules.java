package org.headroom.mqtt.internal;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.headroom.mqtt.internal.RunRecord.Flag;
import org.headroom.mqtt.internal.RunRecord.Stage;
import org.headroom.protocol.Presence;

/** What this worker is to do about an open record whose run it does not have. */
final class FailoverRules {
  /** How long a worker leaves a task to each one that ranks before it. */
  private static final Duration TURN = Duration.ofSeconds(3);

  private static final int MOST_LOSSES = 2;

  /** A step towards a run's end. */
  enum Action {
    NONE,
    MARK_CANCELLED,
    /** Goes on with a replan that waits here for its base. */
    RESUME_EVENT,
    /** Takes the run from its copy. */
    ADOPT,
    SAY_OFFLINE,
    /** Answers from the retained messages. */
    REPEAT_RETAINED,
    END_CANCELLED,
    END_SET_ASIDE,
    /** The record names this worker, but neither its disk nor the broker has the run. */
    END_LOST
  }

  private final WorkerContext context;
  private final Heartbeats heartbeats;
  private final Supplier<List<Presence>> peers;

  /**
   * The rules as one worker sees them.
   *
   * @param peers the other workers that are online and take over runs
   */
  FailoverRules(WorkerContext context, Supplier<List<Presence>> peers) {
    this.context = context;
    this.peers = peers;
    heartbeats = context.heartbeats();
  }

  Action actionFor(String id, RunRecord record) {
    boolean cancellable = record.end() == null || record.has(Flag.FOLLOWS);
    if (cancellable && !record.has(Flag.CANCELLED) && context.cancels().contains(id)) {
      return Action.MARK_CANCELLED;
    } else if (record.worker().equals(context.bus().name())) {
      return forOwn(record);
    } else if (!heartbeats.isOffline(record.worker(), Duration.ZERO)) {
      return Action.NONE;
    }
    return record.end() == null ? forUnfinished(record) : forEnded(record, record.end());
  }

  private static Action forOwn(RunRecord record) {
    if (record.end() != null) {
      return record.copy().exists() ? Action.ADOPT : Action.REPEAT_RETAINED;
    } else if (!record.copy().exists()) {
      return Action.END_LOST;
    } else if (record.has(Flag.CANCELLED)) {
      return Action.END_CANCELLED;
    }
    return record.stage() == Stage.EVENT ? Action.RESUME_EVENT : Action.ADOPT;
  }

  private Action forUnfinished(RunRecord record) {
    Duration turn = turn(record, false);
    if (record.has(Flag.CANCELLED) && heartbeats.isOffline(record.worker(), turn)) {
      return Action.END_CANCELLED;
    } else if (record.copy().exists()
        && suits(record, context.inventory().get())
        && heartbeats.isGone(record.worker(), turn(record, true))) {
      return losses(record) >= MOST_LOSSES ? Action.END_SET_ASIDE : Action.ADOPT;
    }
    return !record.has(Flag.OFFLINE) && heartbeats.isOffline(record.worker(), turn)
        ? Action.SAY_OFFLINE
        : Action.NONE;
  }

  /** Nothing is lost by publishing a decided result at once. Only what follows its case waits. */
  private Action forEnded(RunRecord record, RunRecord.End end) {
    Duration turn = turn(record, false);
    if (!heartbeats.isOffline(record.worker(), turn)) {
      return Action.NONE;
    }
    if (record.copy().exists()) {
      boolean follows = record.has(Flag.FOLLOWS) && !record.has(Flag.CANCELLED);
      boolean due =
          record.stage() == Stage.ENDED || heartbeats.isGone(record.worker(), turn(record, true));
      return !follows || (due && suits(record, context.inventory().get()))
          ? Action.ADOPT
          : Action.NONE;
    }
    boolean given = end.status() != null || heartbeats.isGone(record.worker(), turn);
    return given && !record.has(Flag.OFFLINE) ? Action.REPEAT_RETAINED : Action.NONE;
  }

  /** The losses of a run once it is taken from its present worker. */
  static int losses(RunRecord record) {
    return record.losses() + (record.has(Flag.SUSPECT) ? 1 : 0);
  }

  /** With other constraint families, the plan would be that of another model. */
  private static boolean suits(RunRecord record, Inventory deployed) {
    return record.request().families().equals(deployed.families());
  }

  /**
   * How long this worker leaves a task to others. Any order would be safe. For solving, those that
   * have the last worker's solvers come first. Then it goes by name.
   */
  private Duration turn(RunRecord record, boolean solves) {
    List<String> solvers = solves ? record.request().solvers() : List.of();
    boolean able = context.inventory().get().solvers().containsAll(solvers);
    long before =
        peers.get().stream()
            .filter(peer -> !heartbeats.isOffline(peer.name(), Duration.ZERO))
            .filter(peer -> !solves || peer.families().equals(record.request().families()))
            .filter(
                peer ->
                    peer.solvers().containsAll(solvers) == able
                        ? peer.name().compareTo(context.bus().name()) < 0
                        : !able)
            .count();
    return TURN.multipliedBy(before);
  }

  /** What the status of a run with an offline worker says will become of it. */
  String outlook(RunRecord record) {
    if (!record.copy().exists()) {
      return "The broker has no copy of the run, so no other worker can finish it.";
    }
    return "After %d s, another worker with the same constraint families finishes it."
        .formatted(context.bus().settings().failoverAfter().toSeconds());
  }
}
