package org.headroom.mqtt.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A request as it arrived.
 *
 * @param hops how often it has passed from one worker to another
 * @param fault why its packet could not be read in full, if so
 */
@SuppressWarnings("ArrayRecordComponent") // A payload may be large, and is not copied.
record Event(byte[] payload, List<ReplyAddress> replies, int hops, @Nullable String fault) {}
