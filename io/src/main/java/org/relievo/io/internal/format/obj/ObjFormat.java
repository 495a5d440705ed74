package org.relievo.io.internal.format.obj;

import java.util.List;
import java.util.function.Supplier;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.text.TextEncoding;
import org.relievo.io.internal.format.text.TextFile;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.SourceFormat;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.Workers;

/** The Wavefront OBJ format, read into memory. With no signature, its statements identify it. */
public final class ObjFormat implements SourceFormat {
  @Override
  public boolean recognizes(byte[] head, String extension) {
    return extension.equals("obj") || looksLikeObj(TextEncoding.headText(head));
  }

  private static boolean looksLikeObj(String head) {
    int recognized = 0;
    int unknown = 0;
    for (String line : head.lines().toList()) {
      List<String> words = StringUtils.splitWords(line);
      if (!words.isEmpty() && !words.get(0).startsWith("#")) {
        switch (ObjStatement.named(words.get(0))) {
          case VERTEX, NORMAL, FACE -> recognized += words.size() > 3 ? 1 : 0;
          case TEXTURE_COORDINATE, LIBRARY -> recognized++;
          case UNKNOWN -> unknown++;
          default -> {}
        }
      }
    }
    return recognized > unknown;
  }

  @Override
  public PointSource open(InputFile file) {
    TextFile text = TextFile.withContinuations(file);
    ObjPart[] parts = new ObjPart[text.partCount()];
    Supplier<ObjPartParser> parsers = () -> new ObjPartParser(file, text.newScanner());
    Workers.configured().forEach(parts.length, parsers, (parser, i) -> parts[i] = parser.parse(i));
    PointSource source = new ObjPartMerger(file, List.of(parts)).merge();
    file.close();
    return source;
  }
}
