package org.headroom.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.headroom.storage.Sha256;
import org.junit.jupiter.api.Test;

class PartTest {
  @Test
  void aPartNamesItsMessageAndItsPlace() {
    assertThat(Part.split("t", "abc".getBytes(UTF_8), 2).map(Part.FORMAT::tree).toList().get(1))
        .hasToString(
            """
            {"schema_version":1,"topic":"t","part":2,"parts":2,"sha256":\
            "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad","data":"YmM="}""");
  }

  @Test
  void partsFitTogetherInAnyOrderAmongThoseOfAnAbandonedSplit() throws IOException {
    Random random = new Random(14);
    for (int round = 0; round < 200; round++) {
      byte[] message = new byte[1 + random.nextInt(500)];
      random.nextBytes(message);
      int count = 1 + random.nextInt(20);
      List<Part> parts = new ArrayList<>(Part.split("t", message, count).toList());
      Part last = parts.remove(random.nextInt(count));
      parts.addAll(List.copyOf(parts));
      parts.addAll(Part.split("t", message, count + 1).skip(1).toList());
      Collections.shuffle(parts, random);

      PartAssembler assembler = new PartAssembler();
      for (Part part : parts) {
        assertThat(assembler.add(Part.FORMAT.parse(Part.FORMAT.bytes(part)))).isEmpty();
      }
      assertThat(assembler.add(last).orElseThrow()).isEqualTo(message);
    }
  }

  @Test
  void aDamagedMessageIsNotReturned() {
    Part damaged = new Part("t", 1, 1, Sha256.of(new byte[] {1}), new byte[] {2});
    assertThatThrownBy(() -> new PartAssembler().add(damaged)).hasMessageContaining("digest");
  }
}
