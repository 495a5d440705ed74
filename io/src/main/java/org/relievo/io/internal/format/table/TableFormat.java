package org.relievo.io.internal.format.table;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.SourceFormat;

/** One point a line. It takes any text, so it is the last format to be asked. */
public final class TableFormat implements SourceFormat {
  private final @Nullable ColumnSpec columns;

  /** Without columns, they are found from the header or the values. */
  public TableFormat(@Nullable ColumnSpec columns) {
    this.columns = columns;
  }

  /**
   * Warnings of what a text cloud's file holds and its points do not, which is no defect until they
   * are written elsewhere. Ask after reading.
   *
   * @param original a source as it was opened; any other format has none
   */
  public static List<String> omissionWarnings(PointSource original) {
    return original instanceof TableSource cloud ? cloud.omissionWarnings() : List.of();
  }

  @Override
  public boolean recognizes(byte[] head, String extension) {
    return TextEncoding.isText(head);
  }

  @Override
  public PointSource open(InputFile file) {
    TextFile text = TextFile.of(file);
    return new TableSource(file, text, new TableLayoutDetector(file, text).detect(columns));
  }
}
