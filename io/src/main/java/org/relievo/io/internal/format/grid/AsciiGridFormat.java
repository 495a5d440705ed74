package org.relievo.io.internal.format.grid;

import java.util.List;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.SourceFormat;

/** The Esri ASCII grid format, which shares the extension .asc with text clouds. */
public final class AsciiGridFormat implements SourceFormat {
  private static final int MAX_HEADER_LINES = 20;

  @Override
  public boolean recognizes(byte[] head, String extension) {
    String text = TextEncoding.headText(head).replace('\r', '\n');
    for (String line : text.split("\n", 2 * MAX_HEADER_LINES)) {
      List<String> words = AsciiGridHeader.words(line.substring(0, Math.min(line.length(), 100)));
      if (words.size() == 2 && List.of("ncols", "nrows").contains(words.get(0))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public PointSource open(InputFile file) {
    return new AsciiGridSource(file);
  }
}
