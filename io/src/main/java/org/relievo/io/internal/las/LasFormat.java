package org.relievo.io.internal.las;

import org.relievo.io.PointSource;
import org.relievo.io.internal.Format;
import org.relievo.io.internal.InputFile;

/** LAS and its compressed forms, which share a signature. */
public final class LasFormat implements Format {
  @Override
  public boolean recognises(byte[] head, String extension) {
    return head.length >= 4 && head[0] == 'L' && head[1] == 'A' && head[2] == 'S' && head[3] == 'F';
  }

  @Override
  public PointSource open(InputFile file) {
    return new LasSource(file);
  }
}
