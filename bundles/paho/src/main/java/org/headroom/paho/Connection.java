package org.headroom.paho;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.eclipse.paho.mqttv5.client.IMqttToken;
import org.eclipse.paho.mqttv5.client.MqttActionListener;
import org.eclipse.paho.mqttv5.client.MqttAsyncClient;
import org.eclipse.paho.mqttv5.client.MqttCallback;
import org.eclipse.paho.mqttv5.client.MqttDisconnectResponse;
import org.eclipse.paho.mqttv5.client.persist.MemoryPersistence;
import org.eclipse.paho.mqttv5.common.MqttException;
import org.eclipse.paho.mqttv5.common.MqttMessage;
import org.eclipse.paho.mqttv5.common.MqttSubscription;
import org.eclipse.paho.mqttv5.common.packet.MqttDataTypes;
import org.eclipse.paho.mqttv5.common.packet.MqttProperties;
import org.eclipse.paho.mqttv5.common.packet.MqttPublish;
import org.headroom.paho.RefusedException.Kind;
import org.headroom.paho.internal.Inbound;
import org.headroom.paho.internal.NetworkModules;
import org.headroom.paho.internal.Reason;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One MQTT 5 connection at QoS 1. Each call waits for the broker's answer. Once lost it stays lost:
 * a {@link Link} makes a new one, so that nothing of Paho's state outlives a connection.
 */
public final class Connection implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Connection.class);
  private static final long ANSWER_SECONDS = 120;
  private static final long POLL_MILLIS = 200;
  private static final long NEVER_EXPIRES = 0xFFFFFFFFL;
  private static final int MAX_UNACKNOWLEDGED = 16;

  /** Paho holds a message several times over while it decodes it. */
  private static final int LARGEST_PAYLOAD =
      (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 8);

  /** Silenced: Paho's sender logs a harmless stack trace if a close follows its last packet. */
  private static final java.util.logging.Logger SENDER_LOG =
      java.util.logging.Logger.getLogger("org.eclipse.paho.mqttv5.client.internal.CommsSender");

  static {
    SENDER_LOG.setLevel(java.util.logging.Level.OFF);
  }

  private final MqttAsyncClient client;
  private final CountDownLatch lost = new CountDownLatch(1);
  private final Inbound inbound = new Inbound(LARGEST_PAYLOAD, lost::countDown);

  /**
   * One message at a time keeps within any Receive Maximum, and shows which one a broker refused.
   */
  private final Lock publishing = new ReentrantLock(true);

  private boolean resumed;

  /** The connection ended, for no stated reason, while the broker had a message to answer. */
  static final class UnansweredException extends IOException {
    private static final long serialVersionUID = 1L;

    UnansweredException(IOException cause) {
      super(cause.getMessage(), cause);
    }
  }

  /** Starts an exchange with the broker. */
  private interface Call {
    IMqttToken start(MqttActionListener listener) throws MqttException, InterruptedException;
  }

  private Connection(MqttAsyncClient client) {
    this.client = client;
  }

  public static Connection open(Endpoint endpoint, Identity identity, Receiver receiver)
      throws IOException, InterruptedException {
    Connection connection;
    try {
      connection =
          new Connection(
              new MqttAsyncClient(
                  NetworkModules.URI, identity.clientId(), new MemoryPersistence()));
    } catch (MqttException e) {
      throw new IOException(reason(e), e);
    }
    try {
      connection.connect(connection.options(endpoint, identity), receiver);
      return connection;
    } catch (IOException | InterruptedException | RuntimeException e) {
      connection.close();
      throw e;
    }
  }

  private NetworkModules.Options options(Endpoint endpoint, Identity identity) throws IOException {
    NetworkModules.Options options = new NetworkModules.Options(endpoint.address(), inbound);
    options.setCleanStart(!identity.persistent());
    options.setSessionExpiryInterval(identity.persistent() ? NEVER_EXPIRES : 0L);
    options.setKeepAliveInterval(30);
    options.setConnectionTimeout(10);
    options.setReceiveMaximum(MAX_UNACKNOWLEDGED);
    options.setSocketFactory(Sockets.factory(endpoint));
    if (!endpoint.username().isEmpty()) {
      options.setUserName(endpoint.username());
      options.setPassword(endpoint.password().getBytes(UTF_8));
    }
    if (identity.will() != null) {
      options.setWill(identity.will().topic(), outgoing(identity.will()));
    }
    return options;
  }

  private void connect(NetworkModules.Options options, Receiver receiver)
      throws IOException, InterruptedException {
    client.setManualAcks(true);
    client.setCallback(new Callback(receiver));
    IMqttToken answer =
        await(
            "connection",
            listener -> {
              IMqttToken token = client.connect(options, null, listener);
              options.hurryStart();
              return token;
            });
    resumed = answer.getSessionPresent();
  }

  /** Whether the broker still had this client's session. */
  public boolean resumed() {
    return resumed;
  }

  public void publish(Message message) throws IOException, InterruptedException {
    String what = "message for " + message.topic();
    requireSendable(message, what);
    publishing.lockInterruptibly();
    try {
      if (isLost()) {
        throw new IOException("the connection was lost");
      }
      send(message, what);
    } finally {
      publishing.unlock();
    }
  }

  /** Paho would end the connection over a topic that it cannot write. */
  private void requireSendable(Message message, String what) throws RefusedException {
    long size;
    try {
      MqttMessage outgoing = outgoing(message);
      size =
          new MqttPublish(message.topic(), outgoing, outgoing.getProperties()).getHeader().length
              + (long) message.payload().length;
    } catch (MqttException | IllegalArgumentException e) {
      throw new RefusedException(
          message.payload().length > MqttDataTypes.VARIABLE_BYTE_INT_MAX / 2
              ? Kind.SIZE
              : Kind.OTHER,
          what,
          "MQTT does not allow its topic or its size");
    }
    if (size > inbound.largestPacket()) {
      throw new RefusedException(
          Kind.SIZE, what, "It is over the limit of " + inbound.largestPacket() + " bytes");
    }
  }

  private void send(Message message, String what) throws IOException, InterruptedException {
    try {
      await(what, listener -> client.publish(message.topic(), outgoing(message), null, listener));
    } catch (RefusedException e) {
      throw e;
    } catch (IOException e) {
      Reason reason = inbound.disconnection().orElseThrow(() -> new UnansweredException(e));
      throw reason.blamesThePacket() ? refusal(what, reason, Kind.DISCONNECTION) : e;
    }
  }

  private static RefusedException refusal(String what, Reason reason, Kind ifTooLarge) {
    Kind kind =
        switch (reason.code()) {
          case Reason.PACKET_TOO_LARGE -> ifTooLarge;
          case Reason.QUOTA_EXCEEDED, Reason.RATE_TOO_HIGH -> Kind.QUOTA;
          default -> Kind.OTHER;
        };
    return new RefusedException(kind, what, reason.describe());
  }

  public void subscribe(Filter filter) throws IOException, InterruptedException {
    MqttSubscription subscription = new MqttSubscription(filter.topic(), filter.qos());
    subscription.setRetainHandling(filter.retained() ? 0 : 2);
    await(
        "subscription to " + filter.topic(),
        listener ->
            client.subscribe(
                new MqttSubscription[] {subscription}, null, listener, new MqttProperties()));
  }

  public void unsubscribe(String topic) throws IOException, InterruptedException {
    await(
        "end of the subscription to " + topic,
        listener -> client.unsubscribe(new String[] {topic}, null, listener, new MqttProperties()));
  }

  public boolean isLost() {
    return lost.getCount() == 0;
  }

  void awaitLoss() throws InterruptedException {
    lost.await();
  }

  String lossReason() {
    return inbound
        .disconnection()
        .map(reason -> "the broker ended the connection: " + reason.describe())
        .orElse("the connection was lost");
  }

  private IMqttToken await(String what, Call call) throws IOException, InterruptedException {
    try {
      Answer answer = new Answer();
      IMqttToken token = call.start(answer);
      long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(ANSWER_SECONDS);
      while (!answer.arrived.await(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        if (isLost() || System.nanoTime() - deadline > 0) {
          throw markLost("the broker does not answer");
        }
      }
      if (token.getException() != null) {
        throw token.getException();
      }
      Optional<Reason> refused = inbound.takeRefusal(token.getMessageId());
      if (refused.isPresent()) {
        throw refusal(what, refused.get(), Kind.SIZE);
      }
      return token;
    } catch (MqttException e) {
      throw markLost(reason(e));
    } catch (IllegalArgumentException e) {
      throw new RefusedException(Kind.OTHER, what, "MQTT does not allow it");
    }
  }

  private IOException markLost(String reason) {
    lost.countDown();
    return new IOException(reason);
  }

  private static String reason(MqttException e) {
    return e.getCause() == null
        ? Objects.toString(e.getMessage())
        : Objects.toString(e.getCause().getMessage(), "the connection was closed");
  }

  private static MqttMessage outgoing(Message message) {
    MqttProperties properties = new MqttProperties();
    if (message.responseTopic() != null) {
      properties.setResponseTopic(message.responseTopic());
    }
    properties.setCorrelationData(message.correlation());
    return new MqttMessage(message.payload(), 1, message.retained(), properties);
  }

  @Override
  public void close() {
    boolean interrupted = Thread.interrupted();
    boolean connected = !isLost() && client.isConnected();
    lost.countDown();
    try {
      client.disconnectForcibly(0, connected ? 1000 : 1, connected);
    } catch (MqttException | RuntimeException e) {
      LOG.debug("Paho did not disconnect cleanly", e);
    }
    try {
      client.close(true);
    } catch (MqttException | RuntimeException e) {
      LOG.debug("Paho did not close cleanly", e);
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** Paho's own waiting swallows interrupts, and leaves a token unusable after a timeout. */
  private static final class Answer implements MqttActionListener {
    private final CountDownLatch arrived = new CountDownLatch(1);

    @Override
    public void onSuccess(IMqttToken token) {
      arrived.countDown();
    }

    @Override
    public void onFailure(IMqttToken token, Throwable failure) {
      arrived.countDown();
    }
  }

  /** Paho's listeners for single subscriptions are broken, so all messages come here. */
  private final class Callback implements MqttCallback {
    private final Receiver receiver;

    Callback(Receiver receiver) {
      this.receiver = receiver;
    }

    @Override
    public void messageArrived(String key, MqttMessage arrived) {
      Inbound.Header header = inbound.takeHeader(key);
      Message message =
          new Message(
              header.topic(),
              arrived.getPayload(),
              arrived.isRetained(),
              header.responseTopic(),
              header.correlation());
      int id = arrived.getId();
      int qos = arrived.getQos();
      try {
        if (header.fault() == null) {
          receiver.receive(message, () -> acknowledge(id, qos));
        } else {
          receiver.unreadable(message, header.fault(), () -> acknowledge(id, qos));
        }
      } catch (RuntimeException | Error e) { // Paho would reconnect, and get the same message.
        LOG.error("Dropped a message that could not be handled", e);
        acknowledge(id, qos);
      }
    }

    private void acknowledge(int id, int qos) {
      try {
        if (!isLost() && qos > 0) {
          client.messageArrivedComplete(id, qos);
        }
      } catch (MqttException | RuntimeException e) {
        lost.countDown(); // The broker sends it again on the next connection.
      }
    }

    @Override
    public void disconnected(MqttDisconnectResponse response) {
      lost.countDown();
    }

    @Override
    public void mqttErrorOccurred(MqttException e) {
      LOG.debug("Paho reports an error", e);
    }

    @Override
    public void deliveryComplete(IMqttToken token) {}

    @Override
    public void connectComplete(boolean reconnect, String uri) {}

    @Override
    public void authPacketArrived(int reasonCode, MqttProperties properties) {}
  }
}
