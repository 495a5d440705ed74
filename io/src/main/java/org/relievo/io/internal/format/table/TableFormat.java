package org.relievo.io.internal.format.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.SourceFormat;
import org.relievo.io.internal.util.BoundingBox;

/**
 * The text cloud format, with one point a line. It accepts any text, so it is tried last. Null
 * {@code columns} are detected from the header or the values.
 */
public record TableFormat(@Nullable ColumnSpec columns) implements SourceFormat {

  /**
   * Warns of data in a text cloud's file that its points do not carry, which matters only on
   * export. Call it after reading.
   *
   * @param original a source as it was opened; other formats give no warnings
   */
  public static List<String> omissionWarnings(PointSource original) {
    return original instanceof TableSource cloud ? cloud.omissionWarnings() : List.of();
  }

  /**
   * The bounds of the rows that a text cloud's layout was detected from; null for other formats.
   */
  public static @Nullable BoundingBox sampleBounds(PointSource original) {
    return original instanceof TableSource cloud ? cloud.layout.sampleBounds() : null;
  }

  /** The flag that reads a text cloud with x and y swapped; null for other formats. */
  public static @Nullable String swappingFlag(PointSource original) {
    if (!(original instanceof TableSource cloud)) {
      return null;
    }
    List<String> meanings = cloud.layout.meanings();
    List<String> names = new ArrayList<>(cloud.layout.names());
    Collections.swap(names, meanings.indexOf(ColumnNames.X), meanings.indexOf(ColumnNames.Y));
    return ColumnsFlag.of(names);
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
