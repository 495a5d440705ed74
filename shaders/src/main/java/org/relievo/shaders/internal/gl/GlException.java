package org.relievo.shaders.internal.gl;

import org.jspecify.annotations.Nullable;

/** OpenGL is missing or has failed. The message is one line, for the user. */
public final class GlException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public GlException(String message) {
    super(message);
  }

  public GlException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
