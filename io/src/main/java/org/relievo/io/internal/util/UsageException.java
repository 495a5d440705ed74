package org.relievo.io.internal.util;

import org.relievo.io.RelievoException;

/** A setting or argument that could not be right for any input. */
public final class UsageException extends RelievoException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message);
  }
}
