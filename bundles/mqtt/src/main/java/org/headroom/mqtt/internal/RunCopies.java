package org.headroom.mqtt.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;
import org.headroom.protocol.Part;
import org.headroom.protocol.PartAssembler;
import org.headroom.storage.Sha256;
import org.slf4j.LoggerFactory;

/**
 * The copies of runs on the broker, as retained parts under {@code pool/copies/{id}}. A copy's
 * topics have its digest in them, so writing one never spoils the one that the record names.
 */
final class RunCopies {
  private static final String TOPIC = "copies";
  private static final int DIGEST_CHARACTERS = 16;

  private final PartSender sender;

  RunCopies(PartSender sender) {
    this.sender = sender;
  }

  RunRecord.Copy write(RunSession session, String edition, byte[] bytes)
      throws RefusedException, InterruptedException {
    String sha256 = Sha256.of(bytes);
    int parts =
        sender.sendParts(
            session,
            Message.retained(root(session), bytes),
            part -> topic(session, sha256, part),
            count -> {});
    return new RunRecord.Copy(edition, sha256, parts, null);
  }

  /** Empty if the broker has lost any of it. */
  static Optional<byte[]> read(RunSession session, RunRecord.Copy copy)
      throws RefusedException, InterruptedException {
    List<byte[]> parts = new ArrayList<>();
    for (int part = 1; part <= copy.parts(); part++) {
      parts.addAll(session.retained(topic(session, copy.sha256(), part)).values());
    }
    return join(parts).filter(bytes -> Sha256.of(bytes).equals(copy.sha256()));
  }

  /** The message that some parts make up, if they are sound and complete. */
  static Optional<byte[]> join(Iterable<byte[]> parts) {
    PartAssembler assembler = new PartAssembler();
    try {
      for (byte[] part : parts) {
        Optional<byte[]> whole = assembler.add(Part.FORMAT.parse(part));
        if (whole.isPresent()) {
          return whole;
        }
      }
    } catch (IOException e) {
      LoggerFactory.getLogger(RunCopies.class).warn("A part is damaged: {}", e.getMessage());
    }
    return Optional.empty();
  }

  /** Stores the open record, and then clears the copy that it no longer names. */
  static void replace(RunSession session, RunRecord next)
      throws RefusedException, InterruptedException {
    RunRecord.Copy old = session.record().map(RunRecord::copy).orElse(RunRecord.Copy.NONE);
    session.save(next);
    for (int part = 1; part <= old.parts() && !old.sha256().equals(next.copy().sha256()); part++) {
      session.clear(topic(session, old.sha256(), part));
    }
  }

  /** Clears every part, also those that a crash or a refusal has left behind. */
  static void clearAll(RunSession session) throws RefusedException, InterruptedException {
    for (String topic : session.retained(root(session) + "/#").keySet()) {
      session.clear(topic);
    }
  }

  /** Ends the work on a run whose result has been published. */
  static void close(RunSession session) throws RefusedException, InterruptedException {
    RunRecord closed =
        session
            .record()
            .orElseThrow()
            .with(
                next -> {
                  next.stage = RunRecord.Stage.DELIVERED;
                  next.copy = RunRecord.Copy.NONE;
                  next.replies.clear();
                  next.flags.retainAll(List.of(RunRecord.Flag.TAKEN_OVER));
                });
    if (session.isOpen()) {
      replace(session, closed);
      clearAll(session);
    }
    session.saveClosed(closed);
  }

  private static String topic(RunSession session, String sha256, int part) {
    return root(session) + "/" + sha256.substring(0, DIGEST_CHARACTERS) + "/" + part;
  }

  private static String root(RunSession session) {
    return session.topics().pool(TOPIC, session.id());
  }
}
