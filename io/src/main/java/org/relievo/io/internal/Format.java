package org.relievo.io.internal;

import org.relievo.io.PointSource;

/** A file format that can be read. */
public interface Format {
  /**
   * Whether a file is in this format.
   *
   * @param head the file's first bytes, as from {@link InputFile#head()}
   * @param extension in lower case, without the dot
   */
  boolean recognises(byte[] head, String extension);

  /** Opens a recognised file. The source takes the file over, and closes it. */
  PointSource open(InputFile file);
}
