package org.relievo.io;

import org.jspecify.annotations.Nullable;

/** A failure that the user can act on. Its message is one line: the file, the cause, the remedy. */
public class RelievoException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public RelievoException(String message) {
    super(message);
  }

  public RelievoException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
