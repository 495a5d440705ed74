package org.relievo.io.internal.util;

import org.relievo.io.RelievoException;

/** Thrown for a setting or argument that is invalid whatever the input. */
public final class UsageException extends RelievoException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message);
  }
}
