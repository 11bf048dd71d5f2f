package org.headroom.report.internal;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** Rounds and compresses hourly tracks, as finely as their share of the file allows. */
final class Packer {
  /** What 5 MB leaves for the hours, beside the chart library and the annual figures. */
  static final int MOST_BYTES = 3_600_000;

  /** The same for 10 MB, in a case with zones. */
  static final int MOST_BYTES_WITH_ZONES = 7_500_000;

  /** Multiples of the finest step of power. The last is used even if it does not fit. */
  private static final int[] COARSENINGS = {1, 5, 20, 100, 500};

  private static final int LONGEST_VARINT = 10;

  private Packer() {}

  static Hours pack(Tracks tracks, int mostBytes) {
    double finest = finestStepsPerMw(tracks.track(Measure.DEMAND, Tracks.SYSTEM));
    for (int i = 0; ; i++) {
      Hours hours = rounded(tracks, finest / COARSENINGS[i]);
      if (hours.data().length() <= mostBytes || i == COARSENINGS.length - 1) {
        return hours;
      }
    }
  }

  /** Five digits of the peak, and six from 100 GW. So every large grid has a step of 1 MW. */
  private static double finestStepsPerMw(double[] demandMw) {
    double peakMw = Arrays.stream(demandMw).map(Math::abs).max().orElse(0);
    double exponent = peakMw > 0 ? Math.floor(Math.log10(peakMw)) : 0;
    return Math.pow(10, (exponent < 5 ? 4 : 5) - exponent);
  }

  private static Hours rounded(Tracks tracks, double stepsPerMw) {
    List<Hours.Track> kept = new ArrayList<>();
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(4);
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
      for (Map.Entry<Tracks.Key, double[]> track : tracks.all().entrySet()) {
        Tracks.Key key = track.getKey();
        double steps = key.measure().stepsPerUnit(stepsPerMw);
        if (key.of().equals(Tracks.SYSTEM) || !isNil(track.getValue(), steps)) {
          kept.add(new Hours.Track(key.measure(), key.of(), key.zone(), 1 / steps));
          byte[] bytes = new byte[LONGEST_VARINT * track.getValue().length];
          out.write(bytes, 0, encode(track.getValue(), steps, bytes));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    return new Hours(
        tracks.spans(), kept, Base64.getEncoder().encodeToString(packed.toByteArray()));
  }

  private static boolean isNil(double[] values, double steps) {
    for (double value : values) {
      if (Math.round(value * steps) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Writes zigzag varints of the hourly differences, and returns their length. */
  private static int encode(double[] values, double steps, byte[] bytes) {
    int length = 0;
    long before = 0;
    for (double value : values) {
      long now = Math.round(value * steps);
      long zigzag = ((now - before) << 1) ^ ((now - before) >> 63);
      for (; (zigzag & ~0x7FL) != 0; zigzag >>>= 7) {
        bytes[length++] = (byte) (zigzag | 0x80);
      }
      bytes[length++] = (byte) zigzag;
      before = now;
    }
    return length;
  }
}
