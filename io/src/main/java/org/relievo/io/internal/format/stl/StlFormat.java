package org.relievo.io.internal.format.stl;

import java.util.Locale;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.SourceFormat;

/** The STL format, read into memory. Each corner is a separate vertex, as in the file. */
public final class StlFormat implements SourceFormat {
  /** Whether the file's size matches a binary STL's triangle count, which is unlikely by chance. */
  public static boolean hasBinaryLength(byte[] head, long size) {
    return BinaryStlReader.hasDeclaredLength(head, size) && !TextEncoding.isText(head);
  }

  @Override
  public boolean recognizes(byte[] head, String extension) {
    return extension.equals("stl") || isAscii(head);
  }

  /** Whether the file is ASCII STL. A binary file's title may start with "solid" too. */
  private static boolean isAscii(byte[] head) {
    String text = TextEncoding.headText(head).stripLeading();
    if (!text.regionMatches(true, 0, "solid", 0, "solid".length())) {
      return false;
    }
    String lower = text.toLowerCase(Locale.ROOT);
    return (lower.contains("outer") && lower.contains("loop") && lower.contains("vertex"))
        || (TextEncoding.isText(head) && lower.contains("endsolid"));
  }

  @Override
  public PointSource open(InputFile file) {
    byte[] head = file.head();
    boolean ascii =
        !hasBinaryLength(head, file.size()) && (isAscii(head) || TextEncoding.isText(head));
    PointSource source = ascii ? new AsciiStlReader(file).read() : BinaryStlReader.read(file);
    file.close();
    return source;
  }
}
