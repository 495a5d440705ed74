package org.relievo.io.internal.format.pcd;

import java.util.Set;
import org.relievo.io.PointSource;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.SourceFormat;
import org.relievo.io.internal.util.StringUtils;

/** The PCD format of the Point Cloud Library (PCL). */
public final class PcdFormat implements SourceFormat {
  @Override
  public boolean recognizes(byte[] head, String extension) {
    Set<String> keywords = PcdHeader.keywords(head);
    return (keywords.contains("FIELDS") || keywords.contains("COLUMNS"))
        && (keywords.contains("DATA") || keywords.contains("SIZE"));
  }

  @Override
  public PointSource open(InputFile file) {
    PcdHeader header = PcdHeader.read(file);
    return switch (header.encoding()) {
      case "ascii" -> new AsciiPcdSource(file, header);
      case "binary" -> new BinaryPcdSource(file, header);
      case "binary_compressed" -> CompressedPcdSource.open(file, header);
      default ->
          throw file.error(
              "its DATA is %s; save it as ascii, binary or binary_compressed"
                  .formatted(StringUtils.quote(header.encoding())));
    };
  }
}
