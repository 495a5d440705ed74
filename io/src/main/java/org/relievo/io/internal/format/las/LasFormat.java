package org.relievo.io.internal.format.las;

import org.relievo.io.PointSource;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.SourceFormat;

/** The LAS format, and its compressed forms LAZ and COPC, which have the same signature. */
public final class LasFormat implements SourceFormat {
  @Override
  public boolean recognizes(byte[] head, String extension) {
    return head.length >= 4 && head[0] == 'L' && head[1] == 'A' && head[2] == 'S' && head[3] == 'F';
  }

  @Override
  public PointSource open(InputFile file) {
    return new LasSource(file);
  }
}
