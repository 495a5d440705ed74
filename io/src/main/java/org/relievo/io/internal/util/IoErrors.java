package org.relievo.io.internal.util;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.relievo.io.RelievoException;

/** Turns I/O exceptions into messages for users. */
public final class IoErrors {
  private IoErrors() {}

  /** An error that names the file and the cause, for the caller to throw. */
  public static RelievoException wrap(Path path, IOException cause) {
    return new RelievoException(path + ": " + describe(cause), cause);
  }

  public static String describe(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file or folder; check the path";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied; check who may use the file and its folder";
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    if (reason == null || reason.isEmpty()) {
      return "the system reported " + failure.getClass().getSimpleName();
    }
    if (reason.contains("No space left") || reason.contains("not enough space")) {
      return "the disk is full; free some space or write elsewhere";
    }
    return Character.toLowerCase(reason.charAt(0)) + reason.substring(1);
  }
}
