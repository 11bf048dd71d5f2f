package org.headroom.mqtt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Predicate;
import org.headroom.paho.Message;
import org.junit.jupiter.api.Test;

class RunOwnersTest {
  private final FakeBroker broker = new FakeBroker();
  private final FakeBus bus = broker.connect("w1");
  private final RunOwners owners = bus.owners;
  private final RunOwners peer = broker.connect("w2").owners;

  /** Runs an action once, just before the broker gets this worker's first such message. */
  private void before(Predicate<Message> trigger, Runnable action) {
    bus.beforePublish =
        message -> {
          if (trigger.test(message)) {
            bus.beforePublish = later -> {};
            action.run();
          }
        };
  }

  @Test
  void lookingUpAFreeIdLeavesNothingBehind() throws Exception {
    assertThat(owners.find("a1")).isEmpty();
    assertThat(broker.retained).isEmpty();
    assertThat(bus.subscriptions).isEmpty();
  }

  @Test
  void theFirstClaimHoldsUntilItIsReleased() throws Exception {
    assertThat(owners.claim("a1")).isEqualTo("w1");
    assertThat(peer.claim("a1")).isEqualTo("w1");
    assertThat(peer.claim("a2")).isEqualTo("w2");

    owners.release("a1");
    assertThat(peer.claim("a1")).isEqualTo("w2");
  }

  @Test
  void anAssignmentReplacesTheOwner() throws Exception {
    owners.claim("a1");
    owners.assign("a1", "w3");

    assertThat(peer.find("a1")).contains("w3");
  }

  @Test
  void theLoserOfARaceRestoresTheEarliestClaim() throws Exception {
    before(
        Message::retained,
        () -> {
          broker.claim("a1", "w2");
          broker.claim("a1", "w3");
        });

    assertThat(owners.claim("a1")).isEqualTo("w2");
    assertThat(broker.owner("a1")).isEqualTo("w2");
  }

  @Test
  void anotherWorkersProbeIsNoClaim() throws Exception {
    byte[] probe = RunOwners.Claim.FORMAT.bytes(new RunOwners.Claim(null, "s"));
    Runnable sendProbe = () -> broker.publish(Message.of("t/pool/owners/a1", probe));

    before(Message::retained, sendProbe);
    assertThat(owners.claim("a1")).isEqualTo("w1");

    before(message -> true, sendProbe);
    assertThat(owners.find("a1")).contains("w1");
  }

  @Test
  void aReleaseDuringTheLookUpFreesTheId() throws Exception {
    peer.claim("a1");
    before(
        message -> true, () -> broker.publish(Message.retained("t/pool/owners/a1", new byte[0])));

    assertThat(owners.find("a1")).isEmpty();
  }

  @Test
  void aLateClaimForAnotherIdIsIgnored() throws Exception {
    bus.subscriptions.add("t/pool/owners/other");
    before(message -> true, () -> broker.claim("other", "w2"));

    assertThat(owners.find("a1")).isEmpty();
  }

  @Test
  void asksAgainAfterALostConnection() throws Exception {
    peer.claim("a1");
    bus.failingSubscriptions = 1;

    assertThat(owners.claim("a1")).isEqualTo("w2");
  }
}
