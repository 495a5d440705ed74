package org.relievo.io.internal.format.e57;

import java.nio.charset.StandardCharsets;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.SourceFormat;

/** The E57 format, in which laser scanners' software exchanges scans. */
public final class E57Format implements SourceFormat {
  private static final String SIGNATURE = "ASTM-E57";

  @Override
  public boolean recognizes(byte[] head, String extension) {
    int length = Math.min(head.length, SIGNATURE.length());
    return new String(head, 0, length, StandardCharsets.ISO_8859_1).equals(SIGNATURE);
  }

  @Override
  public PointSource open(InputFile file) {
    return new E57Source(file);
  }
}
