package org.relievo.io.internal.source;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.relievo.io.internal.util.IoErrors;

/** Computes short hashes that identify the inputs of cached data. */
public final class Fingerprint {
  private static final int HASH_BYTES = 10;
  private static final int END_BYTES = 64 << 10;

  private Fingerprint() {}

  /** Hashes a file's size, its modification time, and its first and last bytes. */
  public static String ofFile(Path path) {
    try (InputFile file = InputFile.open(path)) {
      int length = (int) Math.min(END_BYTES, file.size());
      String stamp = file.size() + " " + Files.getLastModifiedTime(path);
      return of(stamp, file.read(0, length), file.read(file.size() - length, length));
    } catch (IOException e) {
      throw IoErrors.wrap(path, e);
    }
  }

  public static String of(String text, ByteBuffer... more) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(text.getBytes(StandardCharsets.UTF_8));
      for (ByteBuffer bytes : more) {
        digest.update(bytes);
      }
      return HexFormat.of().formatHex(digest.digest(), 0, HASH_BYTES);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
