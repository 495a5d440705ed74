package org.relievo.io.internal.obj;

import java.util.List;
import org.relievo.io.PointSource;
import org.relievo.io.internal.Format;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.Workers;
import org.relievo.io.internal.text.TextEncoding;
import org.relievo.io.internal.text.TextFile;
import org.relievo.io.internal.text.Words;

/** Wavefront OBJ, read into memory. It has no signature, so it is told by its statements. */
public final class ObjFormat implements Format {
  @Override
  public boolean recognises(byte[] head, String extension) {
    return extension.equals("obj") || looksLikeObj(TextEncoding.headText(head));
  }

  private static boolean looksLikeObj(String head) {
    int telling = 0;
    int unknown = 0;
    for (String line : head.lines().toList()) {
      List<String> words = Words.split(line);
      if (!words.isEmpty() && !words.get(0).startsWith("#")) {
        switch (Statement.named(words.get(0))) {
          case VERTEX, NORMAL, FACE -> telling += words.size() > 3 ? 1 : 0;
          case TEXTURE_COORDINATE, LIBRARY -> telling++;
          case UNKNOWN -> unknown++;
          default -> {}
        }
      }
    }
    return telling > unknown;
  }

  @Override
  public PointSource open(InputFile file) {
    TextFile text = TextFile.withContinuations(file);
    ObjPart[] parts = new ObjPart[text.partCount()];
    Workers.allCores()
        .forEach(
            parts.length,
            () -> new PartParser(file, text.newScanner()),
            (parser, part) -> parts[part] = parser.parse(part));
    PointSource source = new PartMerger(file, List.of(parts)).merge();
    file.close();
    return source;
  }
}
