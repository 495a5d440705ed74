package org.relievo.io.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.ColumnSpec;
import org.relievo.io.internal.Format;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.text.TextEncoding;
import org.relievo.io.internal.text.TextFile;

/** One point a line. It takes any text, so it is the last format to be asked. */
public final class TableFormat implements Format {
  private final @Nullable ColumnSpec columns;

  /** Without columns, they are found from the header or the values. */
  public TableFormat(@Nullable ColumnSpec columns) {
    this.columns = columns;
  }

  /**
   * Warnings of what a text cloud's file holds and its points do not, which is no defect until they
   * are written elsewhere. Ask after reading.
   *
   * @param origin a source as it was opened; any other format has none
   */
  public static List<String> omissions(PointSource origin) {
    return origin instanceof TableCloud cloud ? cloud.omissions() : List.of();
  }

  @Override
  public boolean recognises(byte[] head, String extension) {
    return TextEncoding.isText(head);
  }

  @Override
  public PointSource open(InputFile file) {
    TextFile text = TextFile.of(file);
    return new TableCloud(file, text, new LayoutFinder(file, text).find(columns));
  }
}
