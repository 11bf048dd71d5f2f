package org.headroom.mqtt.internal;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.headroom.api.model.FamilyId;
import org.headroom.api.run.RunRequest;
import org.headroom.protocol.Status;
import org.headroom.storage.JsonFormat;
import org.jspecify.annotations.Nullable;

/**
 * What the broker holds about one id: which worker has the run, and what another needs to finish
 * it. See docs/failover.md. A record with no stage is a bare claim, as release 0.1.0 makes them,
 * and such a run stays with its worker.
 *
 * @param serial new at every change
 * @param replies the response topics that wait for an answer
 * @param losses how many workers went down in the run's first phase, and did not return
 */
record RunRecord(
    String worker,
    String serial,
    @Nullable Stage stage,
    Request request,
    Copy copy,
    List<ReplyAddress> replies,
    List<Flag> flags,
    int losses,
    @Nullable End end) {
  static final JsonFormat<RunRecord> FORMAT = JsonFormat.of("run's record", RunRecord.class);

  /** How far a run has come. */
  enum Stage {
    /** A replan that waits for its base. Its copy is its event. */
    EVENT,
    /** It is in a worker's queue, or is being solved. */
    ACCEPTED,
    /** Its result is decided, and no other may be published. */
    ENDED,
    /** Its result has been published. */
    DELIVERED
  }

  /** What has happened to a run besides. */
  enum Flag {
    /** Its worker is to publish its status again, and its result if it has one. */
    DUE,
    CANCELLED,
    /** It replans when its case changes, so it needs a worker even after its end. */
    FOLLOWS,
    /** Its status says that its worker is offline. */
    OFFLINE,
    /** Its worker went down while it ran, before it had proven any bound. */
    SUSPECT,
    /** It was taken from a worker that may still have it on disk. */
    TAKEN_OVER,
    /**
     * The id is free. The record stays only so that such a worker does not publish the run again.
     */
    PRUNED
  }

  /**
   * What was asked for, and of which kind of worker.
   *
   * @param origin see {@link org.headroom.api.run.RunTransfers.Description}
   */
  record Request(
      String fingerprint,
      long epochMillis,
      @Nullable String base,
      @Nullable String origin,
      List<String> solvers,
      List<FamilyId> families) {
    static final Request UNKNOWN = new Request("", 0, null, null, List.of(), List.of());

    Request withOrigin(@Nullable String text) {
      return new Request(fingerprint, epochMillis, base, text, solvers, families);
    }
  }

  /**
   * The run's copy on the broker.
   *
   * @param parts 0 if there is none
   * @param fault why there is none, if there should be
   */
  record Copy(String edition, String sha256, int parts, @Nullable String fault) {
    static final Copy NONE = new Copy("", "", 0, null);

    static Copy missing(String edition, String fault) {
      return new Copy(edition, "", 0, fault);
    }

    boolean exists() {
      return parts > 0;
    }
  }

  /**
   * Which result counts.
   *
   * @param epochMillis when it was reached, which tells it from any other
   * @param status the entire result, for a run that was ended without being solved
   */
  record End(long epochMillis, @Nullable Status status) {}

  RunRecord {
    if (!RunRequest.isId(worker)) {
      throw new IllegalArgumentException("A run's record must name a worker");
    }
    request = requireNonNullElse(request, Request.UNKNOWN);
    copy = requireNonNullElse(copy, Copy.NONE);
    replies = requireNonNullElse(replies, List.<ReplyAddress>of()).stream().distinct().toList();
    flags = requireNonNullElse(flags, List.<Flag>of()).stream().distinct().sorted().toList();
  }

  static RunRecord claim(String worker) {
    return new RunRecord(
        worker, "", null, Request.UNKNOWN, Copy.NONE, List.of(), List.of(), 0, null);
  }

  boolean bareClaim() {
    return stage == null;
  }

  boolean has(Flag flag) {
    return flags.contains(flag);
  }

  RunRecord with(Flag flag, boolean set) {
    return with(next -> next.set(flag, set));
  }

  RunRecord with(Consumer<Builder> change) {
    Builder next = new Builder(this);
    change.accept(next);
    return new RunRecord(
        next.worker,
        next.serial,
        next.stage,
        next.request,
        next.copy,
        next.replies,
        next.flags,
        next.losses,
        next.end);
  }

  /** A record that is being changed. */
  static final class Builder {
    String worker;
    String serial;
    @Nullable Stage stage;
    Request request;
    Copy copy;
    final List<ReplyAddress> replies;
    final List<Flag> flags;
    int losses;
    @Nullable End end;

    private Builder(RunRecord from) {
      worker = from.worker;
      serial = from.serial;
      stage = from.stage;
      request = from.request;
      copy = from.copy;
      replies = new ArrayList<>(from.replies);
      flags = new ArrayList<>(from.flags);
      losses = from.losses;
      end = from.end;
    }

    void set(Flag flag, boolean set) {
      flags.remove(flag);
      if (set) {
        flags.add(flag);
      }
    }

    /** Gives the run to a worker that is there, and is about to publish its status. */
    void heldBy(String name) {
      worker = name;
      flags.removeAll(List.of(Flag.DUE, Flag.OFFLINE, Flag.SUSPECT));
    }
  }
}
