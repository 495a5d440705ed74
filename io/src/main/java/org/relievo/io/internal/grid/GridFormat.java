package org.relievo.io.internal.grid;

import java.util.List;
import org.relievo.io.PointSource;
import org.relievo.io.internal.Format;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.text.TextEncoding;
import org.relievo.io.internal.text.TextFile;

/** The ESRI ASCII grid, which shares the extension .asc with lists of points. */
public final class GridFormat implements Format {
  private static final int LINES_SEARCHED = 20;

  @Override
  public boolean recognises(byte[] head, String extension) {
    String[] lines =
        TextEncoding.headText(head).replace('\r', '\n').split("\n", 2 * LINES_SEARCHED);
    for (String line : lines) {
      List<String> words = GridHeader.words(line.substring(0, Math.min(line.length(), 100)));
      if (words.size() == 2 && List.of("ncols", "nrows").contains(words.get(0))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public PointSource open(InputFile file) {
    TextFile text = TextFile.of(file);
    return new GridCloud(file, text, GridHeader.parse(file, text));
  }
}
