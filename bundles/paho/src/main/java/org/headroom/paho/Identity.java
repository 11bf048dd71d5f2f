package org.headroom.paho;

import org.jspecify.annotations.Nullable;

/**
 * Who connects.
 *
 * @param persistent whether the broker keeps the session, and its messages, between connections
 * @param will what the broker publishes if the connection breaks
 */
public record Identity(String clientId, boolean persistent, @Nullable Message will) {}
