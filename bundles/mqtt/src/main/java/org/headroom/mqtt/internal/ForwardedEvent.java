package org.headroom.mqtt.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.headroom.api.run.RunRequest;
import org.headroom.storage.JsonFormat;

/**
 * An event on its way from one worker to another.
 *
 * @param moves whether the run changes owner; otherwise the receiver owns it already
 * @param hops how often the event has been passed on
 */
@SuppressWarnings("ArrayRecordComponent") // An event may be large, and is not copied.
record ForwardedEvent(
    String serial,
    String from,
    String to,
    String run,
    boolean moves,
    int hops,
    byte[] event,
    List<ReplyAddress> replies) {
  static final JsonFormat<ForwardedEvent> FORMAT =
      JsonFormat.of("forwarded event", ForwardedEvent.class);

  ForwardedEvent {
    if (!Stream.of(serial, from, to, run).allMatch(RunRequest::isId)) {
      throw new IllegalArgumentException("A parcel's names must be ids");
    }
    requireNonNull(event);
    replies = List.copyOf(replies);
  }
}
