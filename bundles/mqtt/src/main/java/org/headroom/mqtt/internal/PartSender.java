package org.headroom.mqtt.internal;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Iterator;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import org.headroom.paho.Message;
import org.headroom.paho.RefusedException;
import org.headroom.protocol.Part;

/**
 * Publishes a message in one piece if the broker takes that, and otherwise in parts. Not every
 * broker announces its limit, so the size of a part is halved until one is taken.
 */
final class PartSender {
  private static final int LARGEST_PART_BYTES = 512 << 10;
  private static final int SMALLEST_PART_BYTES = 256;

  /** A broker that disconnects over a message of this size is taken to have another reason. */
  private static final int SMALLEST_DISCONNECTING_BYTES = 4 << 10;

  private static final Duration REMEMBER_DISCONNECTION = Duration.ofHours(1);

  private final InstantSource clock;
  private volatile int partBytes = LARGEST_PART_BYTES;

  /** Messages of this size are not tried in one piece for a while, since that costs connections. */
  private volatile int disconnectingBytes;

  private volatile Instant disconnectingUntil = Instant.MIN;

  PartSender(InstantSource clock) {
    this.clock = clock;
  }

  /**
   * Returns the number of parts, which is 0 if the message went in one piece.
   *
   * @param partTopics the topic for each part's number
   * @param beforeParts is told how many parts are about to be published
   */
  int send(
      Channel channel, Message message, IntFunction<String> partTopics, IntConsumer beforeParts)
      throws RefusedException, InterruptedException {
    int length = message.payload().length;
    if (length >= disconnectingBytes && clock.instant().isBefore(disconnectingUntil)) {
      return sendParts(channel, message, partTopics, beforeParts);
    }
    try {
      channel.publish(message);
      return 0;
    } catch (RefusedException e) {
      requireSmallerMayFit(e, length);
      int parts = sendParts(channel, message, partTopics, beforeParts);
      if (e.kind() == RefusedException.Kind.DISCONNECTION) {
        disconnectingBytes = length;
        disconnectingUntil = clock.instant().plus(REMEMBER_DISCONNECTION);
      }
      return parts;
    }
  }

  /** As {@link #send}, but always in parts, of which there may be just one. */
  int sendParts(
      Channel channel, Message message, IntFunction<String> partTopics, IntConsumer beforeParts)
      throws RefusedException, InterruptedException {
    int length = message.payload().length;
    int size = Math.min(partBytes, length);
    for (boolean halved = false; ; halved = true) {
      int count = (length - 1) / size + 1;
      beforeParts.accept(count);
      try {
        Iterator<Part> parts = Part.split(message.topic(), message.payload(), count).iterator();
        while (parts.hasNext()) {
          Part part = parts.next();
          channel.publish(
              new Message(
                  partTopics.apply(part.part()),
                  Part.FORMAT.bytes(part),
                  message.retained(),
                  null,
                  null));
        }
        partBytes = halved ? size : partBytes;
        return count;
      } catch (RefusedException e) {
        requireSmallerMayFit(e, size);
        size = Integer.highestOneBit(size - 1);
      }
    }
  }

  private static void requireSmallerMayFit(RefusedException refusal, int bytes)
      throws RefusedException {
    int smallest =
        refusal.kind() == RefusedException.Kind.SIZE
            ? SMALLEST_PART_BYTES
            : SMALLEST_DISCONNECTING_BYTES;
    if (!refusal.mayBeSize() || bytes <= smallest) {
      throw refusal;
    }
  }
}
