package org.relievo.viewer.internal.ui;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntPredicate;
import javax.imageio.ImageIO;

/** Part of the screen, or a picture file: 0xrrggbb for each pixel, top row first. */
record ScreenPixels(int width, int height, int[] rgb) {
  static ScreenPixels read(Path file) {
    try {
      BufferedImage image = ImageIO.read(file.toFile());
      int width = image.getWidth();
      int[] argb = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
      return new ScreenPixels(
          width, image.getHeight(), Arrays.stream(argb).map(c -> c & 0xffffff).toArray());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  int at(int x, int y) {
    return rgb[y * width + x];
  }

  ScreenPixels crop(int left, int top, int columns, int rows) {
    int[] part = new int[columns * rows];
    for (int row = 0; row < rows; row++) {
      System.arraycopy(rgb, (top + row) * width + left, part, row * columns, columns);
    }
    return new ScreenPixels(columns, rows, part);
  }

  double fractionOf(IntPredicate colors) {
    return Arrays.stream(rgb).filter(colors).count() / (double) rgb.length;
  }

  /** The share of pixels that differ at all; 1 if the sizes do. */
  double difference(ScreenPixels other) {
    if (width != other.width || height != other.height) {
      return 1;
    }
    int differing = 0;
    for (int i = 0; i < rgb.length; i++) {
      differing += rgb[i] == other.rgb[i] ? 0 : 1;
    }
    return differing / (double) rgb.length;
  }
}
