package org.relievo.io.internal.format.obj;

import java.util.Locale;
import org.relievo.io.internal.format.mesh.MeshMaterial.UvTransform;
import org.relievo.io.internal.format.text.LineScanner;

/** A parsed map_Kd statement, which has options and then a file name that may contain spaces. */
record MtlTextureMap(String fileName, UvTransform uvTransform) {
  /** Parses the rest of the scanner's line. */
  static MtlTextureMap parse(LineScanner scanner) {
    float[] scale = {1, 1, 1};
    float[] offset = {0, 0, 0};
    boolean options = true;
    while (options && scanner.hasWord()) {
      int start = scanner.position();
      switch (scanner.word().toLowerCase(Locale.ROOT)) {
        case "-s" -> numbers(scanner, scale);
        case "-o" -> numbers(scanner, offset);
        case "-t", "-mm", "-bm", "-boost", "-texres" -> numbers(scanner, new float[3]);
        case "-blendu", "-blendv", "-cc", "-clamp", "-imfchan", "-type", "-colorspace" -> {
          scanner.hasWord();
          scanner.skipWord();
        }
        default -> {
          scanner.moveTo(start);
          options = false;
        }
      }
    }
    return new MtlTextureMap(
        scanner.rest(), new UvTransform(scale[0], scale[1], offset[0], offset[1]));
  }

  /** An option takes as many numbers as there are, up to three. */
  private static void numbers(LineScanner scanner, float[] values) {
    for (int i = 0; i < values.length && scanner.hasWord(); i++) {
      int start = scanner.position();
      float value = (float) scanner.number();
      if (!Float.isFinite(value)) {
        scanner.moveTo(start);
        return;
      }
      values[i] = value;
    }
  }
}
