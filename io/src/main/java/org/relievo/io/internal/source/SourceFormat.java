package org.relievo.io.internal.source;

import org.relievo.io.PointSource;

/** A file format that can be read. */
public interface SourceFormat {
  /** The cause and remedy for a file in no known format. */
  String UNKNOWN_FORMAT_MESSAGE =
      "not a format that Relievo reads; convert it to LAS, LAZ, PLY, OBJ or CSV";

  /**
   * Whether a file is in this format.
   *
   * @param head the file's first bytes, as from {@link InputFile#head()}
   * @param extension in lower case, without the dot
   */
  boolean recognizes(byte[] head, String extension);

  /** Opens a recognised file. The source takes the file over, and closes it. */
  PointSource open(InputFile file);
}
