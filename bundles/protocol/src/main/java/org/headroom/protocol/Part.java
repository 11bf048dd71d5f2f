package org.headroom.protocol;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.storage.JsonFormat;
import org.headroom.storage.Sha256;

/**
 * A piece of a message that is over the broker's limit. The message is the data of parts 1 to
 * {@code parts}, joined in order.
 *
 * @param topic where the message would have gone in one piece
 * @param sha256 the digest of the entire message
 */
@SuppressWarnings("ArrayRecordComponent") // Nobody changes the data.
public record Part(String topic, int part, int parts, String sha256, byte[] data) {
  public static final JsonFormat<Part> FORMAT = JsonFormat.of("part of a message", Part.class);

  public Part {
    requireNonNull(topic);
    requireNonNull(sha256);
    requireNonNull(data);
    if (part < 1 || part > parts) {
      throw new IllegalArgumentException("There is no part " + part + " of " + parts);
    }
  }

  /** Cuts a message evenly. So parts with the same digest and count always fit together. */
  public static Stream<Part> split(String topic, byte[] payload, int parts) {
    String sha256 = Sha256.of(payload);
    long length = payload.length;
    return IntStream.rangeClosed(1, parts)
        .mapToObj(
            part ->
                new Part(
                    topic,
                    part,
                    parts,
                    sha256,
                    Arrays.copyOfRange(
                        payload,
                        (int) (length * (part - 1) / parts),
                        (int) (length * part / parts))));
  }
}
