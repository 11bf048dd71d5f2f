package org.headroom.paho.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLSocketFactory;
import org.eclipse.paho.mqttv5.client.MqttConnectionOptions;
import org.eclipse.paho.mqttv5.client.internal.NetworkModule;
import org.eclipse.paho.mqttv5.client.internal.SSLNetworkModule;
import org.eclipse.paho.mqttv5.client.internal.TCPNetworkModule;
import org.eclipse.paho.mqttv5.client.spi.NetworkModuleFactory;
import org.eclipse.paho.mqttv5.client.websocket.WebSocketNetworkModule;
import org.eclipse.paho.mqttv5.client.websocket.WebSocketSecureNetworkModule;
import org.eclipse.paho.mqttv5.common.MqttException;

/**
 * Gives Paho its own TCP, TLS and WebSocket transports, with a {@link PacketFilter} on what they
 * read. Paho finds this class as a service, by the scheme of {@link #URI}.
 */
public final class NetworkModules implements NetworkModuleFactory {
  private static final String SCHEME = "headroom";
  private static final int START_MILLIS = 300;

  /** What Paho is told to connect to. The real address is in the {@link Options}. */
  public static final String URI = SCHEME + "://broker";

  /** Paho's options, with what this factory needs as well. */
  public static final class Options extends MqttConnectionOptions {
    private final BrokerAddress address;
    private final Inbound inbound;
    private final CompletableFuture<Thread> starter = new CompletableFuture<>();

    public Options(BrokerAddress address, Inbound inbound) {
      this.address = address;
      this.inbound = inbound;
    }

    /**
     * Cuts short three pauses of 100 ms. Once the socket is open, a thread of Paho's starts three
     * others, and sleeps that long after each before it looks whether it runs.
     */
    public void hurryStart() throws InterruptedException {
      Thread thread;
      try {
        thread = starter.get(getConnectionTimeout(), TimeUnit.SECONDS);
      } catch (ExecutionException | TimeoutException noSocket) {
        return;
      }
      for (int millis = 0; thread.isAlive() && millis < START_MILLIS; millis++) {
        if (thread.getState() == Thread.State.TIMED_WAITING) {
          thread.interrupt();
        }
        thread.join(1);
      }
    }
  }

  @Override
  public Set<String> getSupportedUriSchemes() {
    return Set.of(SCHEME);
  }

  @Override
  public void validateURI(URI uri) {}

  @Override
  public NetworkModule createNetworkModule(URI uri, MqttConnectionOptions given, String clientId)
      throws MqttException {
    Options options = (Options) given;
    try {
      return new Filtered(
          options.address.tls() ? secure(options, clientId) : plain(options, clientId), options);
    } catch (UnknownHostException e) {
      options.starter.completeExceptionally(e);
      throw new MqttException(e);
    }
  }

  private static NetworkModule plain(Options options, String clientId) {
    BrokerAddress to = options.address;
    TCPNetworkModule module =
        to.webSocket()
            ? new WebSocketNetworkModule(
                options.getSocketFactory(), URI + to.path(), to.host(), to.port(), clientId)
            : new TCPNetworkModule(options.getSocketFactory(), to.host(), to.port(), clientId) {
              @Override
              public void start() throws IOException, MqttException {
                super.start();
                socket.setTcpNoDelay(true); // Each packet waits for the answer to the last.
              }
            };
    module.setConnectTimeout(options.getConnectionTimeout());
    return module;
  }

  /** A name that the JDK's TLS refuses is resolved here, and checked by {@link HostNames}. */
  private static NetworkModule secure(Options options, String clientId)
      throws UnknownHostException {
    BrokerAddress to = options.address;
    SSLSocketFactory sockets = (SSLSocketFactory) options.getSocketFactory();
    boolean checkedByJdk = !to.host().contains("_");
    String host = checkedByJdk ? to.host() : InetAddress.getByName(to.host()).getHostAddress();
    SSLNetworkModule module =
        to.webSocket()
            ? new WebSocketSecureNetworkModule(sockets, URI + to.path(), host, to.port(), clientId)
            : new SSLNetworkModule(sockets, host, to.port(), clientId) {
              @Override
              public void start() throws IOException, MqttException {
                super.start();
                socket.setTcpNoDelay(true);
              }
            };
    module.setSSLhandshakeTimeout(options.getConnectionTimeout());
    module.setHttpsHostnameVerificationEnabled(checkedByJdk);
    if (!checkedByJdk) {
      module.setSSLHostnameVerifier((address, session) -> HostNames.certified(to.host(), session));
    }
    return module;
  }

  private record Filtered(NetworkModule transport, Options options) implements NetworkModule {
    @Override
    public void start() throws IOException, MqttException {
      try {
        transport.start();
        options.starter.complete(Thread.currentThread());
      } catch (IOException | MqttException | RuntimeException e) {
        options.starter.completeExceptionally(e);
        throw e;
      }
    }

    @Override
    public InputStream getInputStream() throws IOException {
      return new PacketFilter(transport.getInputStream(), options.inbound);
    }

    @Override
    public OutputStream getOutputStream() throws IOException {
      return transport.getOutputStream();
    }

    @Override
    public void stop() throws IOException {
      transport.stop();
    }

    @Override
    public String getServerURI() {
      return transport.getServerURI();
    }
  }
}
