package org.headroom.runs.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.headroom.storage.Zips;

/** Packs a run for another worker, in the format that {@link CopyManifest} describes. */
final class CopyWriter {
  private static final int BUFFER_BYTES = 1 << 16;

  /** The buffer doubles and is copied once, and the transport needs room for the result too. */
  static final long MOST_BYTES = Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 8);

  private final long mostBytes;
  private final ByteArrayOutputStream packed = new ByteArrayOutputStream();
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private long unpacked;

  private CopyWriter(long mostBytes) {
    this.mostBytes = mostBytes;
  }

  /** It reads only files that no longer change at this stage of the run. */
  static byte[] pack(Run run, RunSnapshot now, RunStore store, long mostBytes) throws IOException {
    Map<String, Path> files = new TreeMap<>();
    Path folder = store.folder(run.id());
    files.put(RunStore.INPUT, folder.resolve(RunStore.INPUT));
    if (run.stored.caseName() == null) {
      files.put(RunStore.TABLES, folder.resolve(RunStore.TABLES));
    }
    if (now.ending() == null) {
      store.basePlan(run, now.endedBase()).ifPresent(plan -> files.put(RunStore.BASE_PLAN, plan));
    } else {
      addResult(folder, files);
    }
    CopyManifest manifest = new CopyManifest(now.cancelled(), now.basePending(), files.size());
    CopyWriter writer = new CopyWriter(mostBytes);
    try (ZipOutputStream zip = new ZipOutputStream(writer.packed)) {
      writer.add(zip, CopyManifest.NAME, CopyManifest.FORMAT.bytes(manifest));
      writer.add(zip, RunStore.REQUEST, StoredRequest.FORMAT.bytes(run.stored));
      writer.add(zip, RunStore.FOLLOWING, Following.FORMAT.bytes(now.following()));
      if (now.ending() != null) {
        writer.add(zip, RunStore.END, Ending.FORMAT.bytes(now.ending()));
      }
      for (Map.Entry<String, Path> file : files.entrySet()) {
        try (InputStream in = Files.newInputStream(file.getValue())) {
          writer.add(zip, file.getKey(), in);
        }
      }
    }
    return writer.packed.toByteArray();
  }

  /** As in a fetched archive, links and files with unsafe names are left out. */
  private static void addResult(Path folder, Map<String, Path> files) throws IOException {
    if (Files.isRegularFile(folder.resolve(RunStore.TRACES))) {
      files.put(RunStore.TRACES, folder.resolve(RunStore.TRACES));
    }
    Path result = folder.resolve(RunStore.RESULT);
    if (!Files.isDirectory(result)) {
      return;
    }
    for (Map.Entry<String, Path> file : Zips.entries(result, unsafe -> {}).entrySet()) {
      String name = file.getKey();
      boolean checkpoint = name.startsWith(".unfinished/") && name.endsWith(".checkpoint");
      if (!checkpoint) {
        files.put(RunStore.RESULT + "/" + name, file.getValue());
      }
    }
  }

  private void add(ZipOutputStream zip, String name, byte[] document) throws IOException {
    add(zip, name, new ByteArrayInputStream(document));
  }

  private void add(ZipOutputStream zip, String name, InputStream in) throws IOException {
    zip.setLevel(name.endsWith(".zip") ? Deflater.NO_COMPRESSION : Deflater.DEFAULT_COMPRESSION);
    zip.putNextEntry(new ZipEntry(name));
    for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
      zip.write(buffer, 0, read);
      unpacked += read;
      requireRoom();
    }
    zip.closeEntry();
    requireRoom();
  }

  private void requireRoom() throws IOException {
    if (packed.size() > mostBytes || unpacked > CopyManifest.MOST_UNPACKED_BYTES) {
      throw new IOException(
          "The run is too large to copy: the limit is %d MB, or %d MB unpacked."
              .formatted(mostBytes >> 20, CopyManifest.MOST_UNPACKED_BYTES >> 20));
    }
  }
}
