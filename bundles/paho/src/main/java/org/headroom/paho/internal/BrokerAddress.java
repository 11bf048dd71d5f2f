package org.headroom.paho.internal;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A broker's URI in its parts. {@link java.net.URI} finds no host in a name with an underscore. */
public record BrokerAddress(boolean tls, boolean webSocket, String host, int port, String path) {
  private static final Pattern FORM =
      Pattern.compile(
          "(tcp|mqtt|ssl|mqtts|ws|wss)://([A-Za-z0-9._-]+|\\[[0-9A-Fa-f:]+])(?::(\\d{1,5}))?(/[\\w./-]*)?");

  public static Optional<BrokerAddress> parse(String uri) {
    Matcher parts = FORM.matcher(uri);
    if (!parts.matches()) {
      return Optional.empty();
    }
    boolean tls = parts.group(1).matches("ssl|mqtts|wss");
    boolean webSocket = parts.group(1).startsWith("ws");
    int usualPort = webSocket ? (tls ? 443 : 80) : (tls ? 8883 : 1883);
    int port = parts.group(3) == null ? usualPort : Integer.parseInt(parts.group(3));
    String path = parts.group(4) == null ? "" : parts.group(4);
    return Optional.of(new BrokerAddress(tls, webSocket, parts.group(2), port, path))
        .filter(address -> port <= 65_535);
  }
}
