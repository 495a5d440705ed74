package org.relievo.viewer.internal.render.mesh;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Image;
import org.relievo.io.internal.util.Workers;

/**
 * A repeating texture with mipmaps and trilinear filtering, as OpenGL samples one. Colours have red
 * in the lowest byte. Thread-safe.
 */
public final class MipmappedTexture {
  private static final VarHandle TEXELS =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int EVEN_BYTES = 0x00ff00ff;

  private final Image[] levels;

  MipmappedTexture(Image image, Workers workers) {
    List<Image> made = new ArrayList<>(List.of(image));
    for (Image last = image; last.width() > 1 || last.height() > 1; made.add(last)) {
      last = halved(last, workers);
    }
    levels = made.toArray(new Image[0]);
  }

  private static Image halved(Image image, Workers workers) {
    int width = Math.max(1, image.width() / 2);
    int height = Math.max(1, image.height() / 2);
    Image half = new Image(width, height, new byte[4 * width * height]);
    if (image.width() == 2 * width && image.height() == 2 * height) {
      workers.forEach(height, row -> averageRow(image, half, row));
    } else {
      workers.forEach(height, row -> resampleRow(image, half, row));
    }
    return half;
  }

  private static void averageRow(Image image, Image half, int row) {
    int upper = 2 * row * image.width();
    int lower = upper + image.width();
    for (int x = 0; x < half.width(); x++) {
      int a = texel(image, upper + 2 * x);
      int b = texel(image, upper + 2 * x + 1);
      int c = texel(image, lower + 2 * x);
      int d = texel(image, lower + 2 * x + 1);
      int even = (a & EVEN_BYTES) + (b & EVEN_BYTES) + (c & EVEN_BYTES) + (d & EVEN_BYTES);
      int green = (a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00);
      // Halves round up and down in turn, or each level would be lighter than the last.
      int bias = 1 + ((x + row) & 1);
      int mean =
          ((even + bias * 0x10001) >> 2 & EVEN_BYTES) | ((green + (bias << 8)) >> 2 & 0xff00);
      TEXELS.set(half.rgba(), 4 * (row * half.width() + x), mean);
    }
  }

  private static void resampleRow(Image image, Image half, int row) {
    for (int x = 0; x < half.width(); x++) {
      int color = bilinear(image, (x + 0.5) / half.width(), (row + 0.5) / half.height());
      TEXELS.set(half.rgba(), 4 * (row * half.width() + x), color);
    }
  }

  int width() {
    return levels[0].width();
  }

  int height() {
    return levels[0].height();
  }

  /**
   * The colour at a place, with v = 0 at the top.
   *
   * @param footprint the square of the pixel's size in texels
   */
  int sample(double u, double v, float footprint) {
    double across = u - Math.floor(u);
    double down = v - Math.floor(v);
    if (!(footprint > 1)) {
      return bilinear(levels[0], across, down);
    }
    // A float's bits are its logarithm to within 0.09, and a parabola takes off most of that.
    int bits = Float.floatToRawIntBits(footprint) - Float.floatToRawIntBits(1);
    int mantissa = bits >> 15 & 0xff;
    int level256 = ((bits >> 15) + ((mantissa * (256 - mantissa) * 89) >> 16)) >> 1;
    int level = Math.min(levels.length - 1, level256 >> 8);
    int coarser = Math.min(levels.length - 1, level + 1);
    return mix(
        bilinear(levels[level], across, down),
        bilinear(levels[coarser], across, down),
        level256 & 0xff);
  }

  private static int bilinear(Image image, double u, double v) {
    int width = image.width();
    int height = image.height();
    // In 256ths of a texel, from the centre of the texel before the first.
    int x = (int) (u * width * 256 + 128.5);
    int y = (int) (v * height * 256 + 128.5);
    int right = x >> 8;
    int below = y >> 8;
    int left = (right == 0 ? width : right) - 1;
    int upper = ((below == 0 ? height : below) - 1) * width;
    int lower = (below == height ? 0 : below) * width;
    right = right == width ? 0 : right;
    return mix(
        mix(texel(image, upper + left), texel(image, upper + right), x & 0xff),
        mix(texel(image, lower + left), texel(image, lower + right), x & 0xff),
        y & 0xff);
  }

  private static int texel(Image image, int index) {
    return (int) TEXELS.get(image.rgba(), 4 * index);
  }

  /** Mixes in some 256ths of the second colour. */
  private static int mix(int one, int other, int share) {
    int even = (one & EVEN_BYTES) * (256 - share) + (other & EVEN_BYTES) * share + 0x800080;
    int green = (one & 0xff00) * (256 - share) + (other & 0xff00) * share + 0x8000;
    return (even >>> 8 & EVEN_BYTES) | (green >>> 8 & 0xff00);
  }
}
