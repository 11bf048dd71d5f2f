package org.headroom.mqtt.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.Stream;
import org.headroom.api.run.RunRequest;
import org.headroom.storage.JsonFormat;

/**
 * An event on its way from one worker to another.
 *
 * @param serial identifies this transfer in its receipt
 * @param moves whether the run changes owner; otherwise the receiver owns it already
 * @param hops how often the event has been forwarded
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
      throw new IllegalArgumentException("A forwarded event's serial, workers and run must be ids");
    }
    requireNonNull(event);
    replies = List.copyOf(replies);
  }
}
