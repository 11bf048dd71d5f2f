package org.headroom.mqtt.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PendingDeliveriesTest {
  private static final ReplyAddress X = new ReplyAddress("replies/x", "AQI=");
  private static final ReplyAddress Y = new ReplyAddress("replies/y", null);

  @TempDir Path folder;
  private PendingDeliveries deliveries;

  @BeforeEach
  void open() throws IOException {
    deliveries = new PendingDeliveries(folder, new FakeClock());
  }

  private void assertInMemoryAndOnDisk(String id, boolean delivered, ReplyAddress... replies)
      throws IOException {
    assertThat(deliveries.of(id).delivered()).isEqualTo(delivered);
    assertThat(deliveries.of(id).replies()).containsExactly(replies);
    assertThat(new PendingDeliveries(folder, new FakeClock()).of(id)).isEqualTo(deliveries.of(id));
  }

  @Test
  void aRunIsPendingByDefaultAndThatNeedsNoFile() throws IOException {
    deliveries.markPending("a1", List.of());

    assertInMemoryAndOnDisk("a1", false);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void collectsEachAddressOnce() throws IOException {
    deliveries.markPending("a1", List.of(X));
    deliveries.markPending("a1", List.of(Y, X));

    assertInMemoryAndOnDisk("a1", false, X, Y);
  }

  @Test
  void staysPendingUntilEveryAddressIsAnswered() throws IOException {
    deliveries.markPending("a1", List.of(X, Y));

    deliveries.markDelivered("a1", List.of(X), true);
    assertInMemoryAndOnDisk("a1", false, Y);

    deliveries.markDelivered("a1", List.of(Y), true);
    assertInMemoryAndOnDisk("a1", true);
  }

  @Test
  void aDeliveredRunCanBecomePendingAgain() throws IOException {
    deliveries.markDelivered("a1", List.of(), true);
    deliveries.markPending("a1", List.of());

    assertInMemoryAndOnDisk("a1", false);
  }

  @Test
  void forgettingDeletesTheFile() throws IOException {
    deliveries.markPending("a1", List.of(X));
    deliveries.forget("a1");

    assertInMemoryAndOnDisk("a1", false);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anIdMayEndLikeTheFileName() throws IOException {
    deliveries.markDelivered("a.json", List.of(), true);

    assertInMemoryAndOnDisk("a.json", true);
    assertInMemoryAndOnDisk("a", false);
  }

  @Test
  void aDamagedFileMakesOnlyItsOwnRunPending() throws IOException {
    deliveries.markDelivered("good", List.of(), true);
    Files.writeString(folder.resolve("bad.json"), "{\"schema_version\":1,\"delivered\":tr");

    assertInMemoryAndOnDisk("bad", false);
    assertInMemoryAndOnDisk("good", true);
  }

  @Test
  void carriesOnInMemoryWhenItCannotWrite() throws IOException {
    Path gone = folder.resolve("gone");
    PendingDeliveries unwritable = new PendingDeliveries(gone, new FakeClock());
    Files.delete(gone);

    unwritable.markPending("a1", List.of(X));

    assertThat(unwritable.of("a1").replies()).containsExactly(X);
  }
}
