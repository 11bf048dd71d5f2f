package org.headroom.planner.internal.checkpoint;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Span;
import org.headroom.api.solver.LinearProgram;
import org.headroom.api.solver.Rows;

/** A digest of everything in a block that its cuts depend on. */
final class Fingerprint {
  private final MessageDigest digest;

  private Fingerprint() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  static String of(Part block) {
    Fingerprint fingerprint = new Fingerprint();
    LinearProgram program = block.program();
    Rows rows = program.rows();
    fingerprint.add(
        program.cost(),
        program.lower(),
        program.upper(),
        rows.lower(),
        rows.upper(),
        rows.value(),
        new double[] {block.offset()});
    fingerprint.add(
        rows.start(),
        rows.column(),
        block.links().stream().mapToInt(Part.Link::column).toArray(),
        block.columns(Span.Role.FORBIDDEN));
    for (Part.Use use : block.uses()) {
      fingerprint.add(use.columns());
      fingerprint.add(use.factors(), new double[] {use.constant()});
    }
    return HexFormat.of().formatHex(fingerprint.digest.digest());
  }

  private void add(double[]... arrays) {
    for (double[] array : arrays) {
      ByteBuffer bytes =
          ByteBuffer.allocate(Integer.BYTES + array.length * Double.BYTES).putInt(array.length);
      bytes.asDoubleBuffer().put(array);
      digest.update(bytes.array());
    }
  }

  private void add(int[]... arrays) {
    for (int[] array : arrays) {
      ByteBuffer bytes =
          ByteBuffer.allocate((1 + array.length) * Integer.BYTES).putInt(array.length);
      bytes.asIntBuffer().put(array);
      digest.update(bytes.array());
    }
  }
}
