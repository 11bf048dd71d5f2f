package org.headroom.api.input;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The files of a case, in memory. No name can lead out of the folder that they are written to. */
public final class CaseFiles {
  private final Map<String, byte[]> files = new TreeMap<>();

  /**
   * Copies the files.
   *
   * @throws IllegalArgumentException if a name is not {@linkplain #isSafeName safe}
   */
  public CaseFiles(Map<String, byte[]> files) {
    files.forEach(
        (name, bytes) -> {
          if (!isSafeName(name)) {
            throw new IllegalArgumentException(
                "\"" + Text.printable(name) + "\" is not the name of a file inside a case.");
          }
          this.files.put(name, bytes.clone());
        });
  }

  /** Files of text by name, such as {@code generators.csv}. It throws as the constructor does. */
  public static CaseFiles ofText(Map<String, String> texts) {
    Map<String, byte[]> files = new TreeMap<>();
    texts.forEach((name, text) -> files.put(name, text.getBytes(StandardCharsets.UTF_8)));
    return new CaseFiles(files);
  }

  /** Whether a name is relative, parted by "/", and free of "..", drives and control characters. */
  public static boolean isSafeName(String name) {
    return name.length() <= 200
        && name.chars().noneMatch(c -> Character.isISOControl(c) || c == '\\' || c == ':')
        && Arrays.stream(name.split("/", -1)).noneMatch(part -> part.matches("[. ]*"));
  }

  public List<String> names() {
    return List.copyOf(files.keySet());
  }

  public Optional<byte[]> bytes(String name) {
    return Optional.ofNullable(files.get(name)).map(byte[]::clone);
  }

  /** "sha256:" and the digest of every name and content. Stored results depend on its form. */
  public String digest() {
    try {
      MessageDigest sha = MessageDigest.getInstance("SHA-256");
      files.forEach(
          (name, bytes) -> {
            sha.update((name + "\n" + bytes.length + "\n").getBytes(StandardCharsets.UTF_8));
            sha.update(bytes);
          });
      return "sha256:" + HexFormat.of().formatHex(sha.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java has SHA-256", e);
    }
  }

  /** Writes every file under a folder, which is made if need be. It overwrites nothing. */
  public void writeTo(Path folder) throws IOException {
    Files.createDirectories(folder);
    for (Map.Entry<String, byte[]> file : files.entrySet()) {
      Path path = folder.resolve(file.getKey());
      Files.createDirectories(requireNonNull(path.getParent()));
      Files.write(path, file.getValue(), java.nio.file.StandardOpenOption.CREATE_NEW);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CaseFiles that
        && names().equals(that.names())
        && names().stream().allMatch(name -> Arrays.equals(files.get(name), that.files.get(name)));
  }

  @Override
  public int hashCode() {
    return names().hashCode();
  }
}
