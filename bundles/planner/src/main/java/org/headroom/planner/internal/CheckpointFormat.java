package org.headroom.planner.internal;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.headroom.api.plan.Checkpoint;
import org.headroom.planner.internal.CheckpointData.OfBlock;

/** A checkpoint's bytes, in every version that has been written. */
final class CheckpointFormat {
  private static final int VERSION = 3;

  private CheckpointFormat() {}

  static Checkpoint write(CheckpointData saved) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(bytes)))) {
      out.writeInt(VERSION);
      out.writeInt(saved.fleet().size());
      for (Map.Entry<String, double[]> entry : saved.fleet().entrySet()) {
        out.writeUTF(entry.getKey());
        write(out, entry.getValue());
      }
      out.writeInt(saved.prices().size());
      for (Map.Entry<String, Double> entry : saved.prices().entrySet()) {
        out.writeUTF(entry.getKey());
        out.writeDouble(entry.getValue());
      }
      out.writeInt(saved.blocks().size());
      for (OfBlock block : saved.blocks()) {
        write(out, block);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Checkpoint(bytes.toByteArray());
  }

  private static void write(DataOutputStream out, OfBlock block) throws IOException {
    out.writeUTF(block.fingerprint());
    BlockSolver.WarmStart warmStart = block.warmStart();
    write(out, Arrays.stream(warmStart.activeLazyRows()).asDoubleStream().toArray());
    out.writeInt(warmStart.basis().length);
    out.write(warmStart.basis());
    write(out, warmStart.links());
    write(out, warmStart.prices());
    out.writeInt(block.cuts().size());
    for (Cut cut : block.cuts()) {
      out.writeDouble(cut.weight());
      write(out, cut.prices());
      out.writeDouble(cut.constant());
      write(out, cut.slopes());
    }
  }

  private static void write(DataOutputStream out, double[] values) throws IOException {
    out.writeInt(values.length);
    for (double value : values) {
      out.writeDouble(value);
    }
  }

  /** A checkpoint only saves time, so one that is damaged or of a later version is ignored. */
  static Optional<CheckpointData> read(Checkpoint checkpoint) {
    // Reading to the end first makes gzip check its sum, before any cut is trusted.
    try (InputStream zipped = new GZIPInputStream(new ByteArrayInputStream(checkpoint.bytes()))) {
      DataInputStream in = new DataInputStream(new ByteArrayInputStream(zipped.readAllBytes()));
      int version = in.readInt();
      if (version < 1 || version > VERSION) {
        return Optional.empty();
      }
      CheckpointData saved =
          new CheckpointData(new LinkedHashMap<>(), new LinkedHashMap<>(), new ArrayList<>());
      for (int left = in.readInt(); left > 0; left--) {
        saved.fleet().put(in.readUTF(), doubles(in));
      }
      for (int left = in.readInt(); left > 0; left--) {
        saved.prices().put(in.readUTF(), in.readDouble());
      }
      for (int left = in.readInt(); left > 0; left--) {
        OfBlock block = new OfBlock(in.readUTF(), warmStart(in, version), new ArrayList<>());
        for (int cuts = in.readInt(); cuts > 0; cuts--) {
          block
              .cuts()
              .add(
                  new Cut(
                      saved.blocks().size(),
                      in.readDouble(),
                      doubles(in),
                      in.readDouble(),
                      doubles(in)));
        }
        saved.blocks().add(block);
      }
      return Optional.of(saved);
    } catch (IOException damaged) {
      return Optional.empty();
    }
  }

  /** Version 1 had no lazy rows. Before version 3, a basis came without its links and prices. */
  private static BlockSolver.WarmStart warmStart(DataInputStream in, int version)
      throws IOException {
    double[] none = new double[0];
    return new BlockSolver.WarmStart(
        Arrays.stream(version < 2 ? none : doubles(in)).mapToInt(row -> (int) row).toArray(),
        in.readNBytes(in.readInt()),
        version < 3 ? none : doubles(in),
        version < 3 ? none : doubles(in));
  }

  private static double[] doubles(DataInputStream in) throws IOException {
    double[] values = new double[in.readInt()];
    for (int i = 0; i < values.length; i++) {
      values[i] = in.readDouble();
    }
    return values;
  }
}
