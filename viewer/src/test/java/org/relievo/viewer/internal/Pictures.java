package org.relievo.viewer.internal;

import java.util.List;
import java.util.function.IntPredicate;
import org.relievo.io.Image;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.util.Progress;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.FileFrameLoader;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.output.RenderResult;
import org.relievo.viewer.internal.render.output.Renderer;

/** Renders and measures pictures for tests, in a real OpenGL context. */
public final class Pictures {
  /** The default background. */
  public static final int BACKGROUND = 0xff171a21;

  private Pictures() {}

  /** Settings from words such as "camera=top size=64x64". */
  public static Settings settings(String words) {
    Settings settings = Settings.defaults().with("size", "320x240");
    for (String word : words.isBlank() ? new String[0] : words.strip().split(" +")) {
      String[] pair = word.split("=", 2);
      settings = settings.with(pair[0], pair[1]);
    }
    return settings;
  }

  public static RenderResult picture(List<PointSource> sources, String words) {
    try (Renderer renderer = new Renderer()) {
      return renderer.render(() -> sources, settings(words), Progress.NONE);
    }
  }

  public static Image render(PointSource source, String words) {
    return picture(List.of(source), words).image();
  }

  public static Image render(PointBatch points, String words) {
    return render(Clouds.source(points), words);
  }

  /** The mean difference of red, green and blue, in levels. */
  public static double difference(Image a, Image b) {
    long sum = 0;
    for (int i = 0; i < a.rgba().length; i++) {
      sum += Math.abs((a.rgba()[i] & 0xff) - (b.rgba()[i] & 0xff));
    }
    return sum / (3.0 * a.width() * a.height());
  }

  public static Image halved(Image image) {
    int width = image.width() / 2;
    byte[] rgba = new byte[image.rgba().length / 4];
    for (int i = 0; i < rgba.length; i++) {
      int at = i / 4 / width * 16 * width + i / 4 % width * 8 + i % 4;
      int sum = 2;
      for (int offset : new int[] {0, 4, 8 * width, 8 * width + 4}) {
        sum += image.rgba()[at + offset] & 0xff;
      }
      rgba[i] = (byte) (sum / 4);
    }
    return new Image(width, image.height() / 2, rgba);
  }

  /** The pixels of some colours: how many, and the box around them. */
  public record PixelRegion(int count, int left, int top, int right, int bottom) {
    public int width() {
      return right - left;
    }

    public int height() {
      return bottom - top;
    }

    public double x() {
      return (left + right) / 2.0;
    }

    public double y() {
      return (top + bottom) / 2.0;
    }
  }

  public static PixelRegion find(Image image, IntPredicate color) {
    PixelRegion patch = new PixelRegion(0, image.width(), image.height(), 0, 0);
    for (int y = 0; y < image.height(); y++) {
      for (int x = 0; x < image.width(); x++) {
        if (color.test(image.argb(x, y))) {
          patch =
              new PixelRegion(
                  patch.count + 1,
                  Math.min(patch.left, x),
                  Math.min(patch.top, y),
                  Math.max(patch.right, x + 1),
                  y + 1);
        }
      }
    }
    return patch;
  }

  public static PixelRegion drawn(Image image) {
    return find(image, color -> color != BACKGROUND);
  }

  /** The linear value of a pixel's green. */
  public static double linear(int argb) {
    double encoded = (argb >> 8 & 0xff) / 255.0;
    return encoded <= 0.04045 ? encoded / 12.92 : Math.pow((encoded + 0.055) / 1.055, 2.4);
  }

  /** The first frame of a source, with its statistics and its points. */
  public static FileFrameLoader.LoadedFrame prepare(PointSource source, String words) {
    try (FileFrameLoader loader =
        new FileFrameLoader(RenderSettings.of(settings(words)), Progress.NONE)) {
      return loader.load(List.of(source));
    }
  }
}
