package org.headroom.runs.internal;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import org.headroom.api.input.CaseFiles;
import org.headroom.api.input.Text;
import org.headroom.api.run.RunRequest;
import org.headroom.storage.JsonFormat;
import org.jspecify.annotations.Nullable;

/** Unpacks and checks another worker's copy of a run. Nothing in it is trusted. */
final class CopyReader {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final int MOST_FILES = 1_000_000;
  private static final Set<String> OF_ANY_RUN =
      Set.of(RunStore.INPUT, RunStore.TABLES, RunStore.BASE_PLAN);

  /** The documents of a copy, which are for the caller to store. */
  record Documents(
      CopyManifest manifest, StoredRequest request, Following following, @Nullable Ending ending) {}

  private final ZipInputStream zip;
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private @Nullable ZipEntry entry;
  private long room = CopyManifest.MOST_UNPACKED_BYTES;

  private CopyReader(ZipInputStream zip) throws IOException {
    this.zip = zip;
    entry = zip.getNextEntry();
  }

  /** Writes all but the documents to an empty folder. */
  static Documents unpack(String id, byte[] copy, Path folder) throws IOException {
    try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(copy))) {
      CopyReader reader = new CopyReader(zip);
      Documents documents =
          new Documents(
              reader.document(CopyManifest.NAME, CopyManifest.FORMAT),
              reader.document(RunStore.REQUEST, StoredRequest.FORMAT),
              reader.document(RunStore.FOLLOWING, Following.FORMAT),
              reader.isAt(RunStore.END) ? reader.document(RunStore.END, Ending.FORMAT) : null);
      check(id, documents);
      reader.files(documents, folder);
      require(Files.exists(folder.resolve(RunStore.INPUT)), "has no input");
      require(
          documents.request().caseName() != null || Files.exists(folder.resolve(RunStore.TABLES)),
          "has neither a case's name nor tables");
      return documents;
    } catch (EOFException | ZipException e) {
      throw new IOException("The copy is damaged, or was cut short.", e);
    } catch (IllegalArgumentException e) { // A name is not UTF-8, or no path on this system.
      throw new IOException("The copy has a file name that cannot be used.", e);
    }
  }

  private static void check(String id, Documents documents) throws IOException {
    StoredRequest request = documents.request();
    require(id.equals(request.id()), "is not of the run " + id);
    require(request.complete(), "has an incomplete request");
    String base = request.base();
    require(base == null || (RunRequest.isId(base) && !base.equals(id)), "has a bad base");
    require(
        !request.follow() || (request.caseName() != null && id.length() <= Following.LONGEST_ID),
        "is of a run that cannot follow its case");
    int replans = documents.following().replans();
    require(
        replans == 0
            || (request.follow()
                && replans > 0
                && RunRequest.isId(Following.replanId(id, replans))),
        "has a bad count of replans");
    require(documents.ending() == null || documents.ending().complete(), "has an incomplete end");
  }

  private boolean isAt(String name) {
    return entry != null && entry.getName().equals(name);
  }

  private <T extends Record> T document(String name, JsonFormat<T> format) throws IOException {
    require(isAt(name), "lacks " + name);
    byte[] bytes = zip.readNBytes((int) CopyWriter.MOST_BYTES);
    require(zip.read() < 0, "has too large a " + name);
    entry = zip.getNextEntry();
    return format.parse(bytes);
  }

  /** A file that a later release has added without a new version is passed over. */
  private void files(Documents documents, Path folder) throws IOException {
    int count = 0;
    for (; entry != null; entry = zip.getNextEntry()) {
      count++;
      require(count <= MOST_FILES, "has too many files");
      String name = entry.getName();
      String prefix = RunStore.RESULT + "/";
      boolean inResult = name.startsWith(prefix);
      require(
          CaseFiles.isSafeName(inResult ? name.substring(prefix.length()) : name),
          "has the unsafe file name " + Text.printable(name));
      boolean ofEndedRun = inResult || name.equals(RunStore.TRACES);
      if (OF_ANY_RUN.contains(name) || (ofEndedRun && documents.ending() != null)) {
        write(folder.resolve(name));
      } else {
        transferTo(OutputStream.nullOutputStream());
      }
    }
    require(count == documents.manifest().files(), "is incomplete");
  }

  private void write(Path file) throws IOException {
    Files.createDirectories(requireNonNull(file.getParent()));
    try (FileChannel channel = FileChannel.open(file, CREATE_NEW, WRITE)) {
      transferTo(Channels.newOutputStream(channel));
      channel.force(true);
    }
  }

  private void transferTo(OutputStream out) throws IOException {
    for (int read = zip.read(buffer); read >= 0; read = zip.read(buffer)) {
      room -= read;
      require(room >= 0, "is too large");
      out.write(buffer, 0, read);
    }
  }

  private static void require(boolean condition, String otherwise) throws IOException {
    if (!condition) {
      throw new IOException("The copy " + otherwise + ".");
    }
  }
}
