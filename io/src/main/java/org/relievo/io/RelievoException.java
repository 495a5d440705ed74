package org.relievo.io;

import org.jspecify.annotations.Nullable;

/**
 * A failure that the user can act on. Its message is one line, with the file, the cause and the
 * remedy.
 */
public class RelievoException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Creates an exception with a message for the user. */
  public RelievoException(String message) {
    super(message);
  }

  /** Creates an exception with a message for the user, and its underlying cause. */
  public RelievoException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
