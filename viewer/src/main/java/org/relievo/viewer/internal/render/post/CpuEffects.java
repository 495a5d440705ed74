package org.relievo.viewer.internal.render.post;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Image;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.effect.AmbientOcclusion;
import org.relievo.shaders.internal.effect.ColorGrade;
import org.relievo.shaders.internal.effect.Effect;
import org.relievo.shaders.internal.effect.EyeDomeLighting;
import org.relievo.shaders.internal.effect.GammaEncode;
import org.relievo.shaders.internal.effect.GaussianBlur;
import org.relievo.shaders.internal.effect.KuwaharaFilter;
import org.relievo.shaders.internal.effect.MultiscaleBilateral;
import org.relievo.shaders.internal.effect.SobelEdges;
import org.relievo.shaders.internal.effect.UnsharpMask;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.shaders.internal.lighting.DeferredLighting;
import org.relievo.viewer.internal.render.color.Srgb;

/**
 * Runs the effects of the default and detail looks on Java threads: lighting, eye-dome lighting,
 * the bilateral filter, the encoding and the background. Without the filter, that is one pass over
 * the picture's rows.
 */
public final class CpuEffects {
  /** The encoding's table has a step for each 10-bit mantissa, as a half float does. */
  private static final int DROPPED_BITS = 13;

  private static final int FIRST_STEP = Float.floatToRawIntBits(0x1p-25f) >> DROPPED_BITS;
  private static final int LAST_STEP = (Float.floatToRawIntBits(1) >> DROPPED_BITS) - FIRST_STEP;

  private final @Nullable EyeDomeLighting lighting;
  private final @Nullable DeferredLighting lights;
  private final @Nullable MultiscaleBilateral bilateral;
  private final int background;
  private final byte[] encoded = new byte[LAST_STEP + 1];

  /**
   * Takes a chain that has no {@link #unsupportedFlags}, and may have gained lighting with no
   * shadows.
   */
  public CpuEffects(EffectChain chain) {
    lights = find(chain, DeferredLighting.class);
    lighting = find(chain, EyeDomeLighting.class);
    bilateral = find(chain, MultiscaleBilateral.class);
    GammaEncode encoding = (GammaEncode) chain.finishing().get(0);
    background = encoding.background();
    int from = 1;
    for (int level = 0; level <= 255; level++) {
      // A step belongs to the level that its middle does.
      int edge = Float.floatToRawIntBits((float) encoding.decode((level + 0.5) / 255));
      float rounded = Float.intBitsToFloat(edge + (1 << (DROPPED_BITS - 1)));
      int to = level == 255 ? encoded.length : step(rounded);
      Arrays.fill(encoded, from, Math.max(from, to), (byte) level);
      from = Math.max(from, to);
    }
  }

  private static <E extends Effect> @Nullable E find(EffectChain chain, Class<E> type) {
    for (Effect pass : chain.shading()) {
      if (type.isInstance(pass)) {
        return type.cast(pass);
      }
    }
    return null;
  }

  /** The memory that a chain needs beyond that of the default look, for each pixel. */
  public static int bytesPerPixel(EffectChain chain) {
    return find(chain, MultiscaleBilateral.class) == null ? 0 : CpuBilateral.BYTES_PER_PIXEL;
  }

  /** The flags of those effects in a chain that only OpenGL can run. */
  public static List<String> unsupportedFlags(EffectChain chain) {
    List<String> flags = new ArrayList<>();
    if (chain.denoise() != null) {
      flags.add("--denoise");
    }
    if (chain.toneMap() != null) {
      flags.add("--tonemap");
    }
    if (chain.bloom() != null) {
      flags.add("--bloom");
    }
    for (List<Effect> passes : List.of(chain.shading(), chain.finishing())) {
      for (Effect pass : passes) {
        if (!(pass instanceof EyeDomeLighting
                || pass instanceof MultiscaleBilateral
                || pass instanceof GammaEncode)
            && !flags.contains(flagOf(pass))) {
          flags.add(flagOf(pass));
        }
      }
    }
    return flags;
  }

  private static String flagOf(Effect pass) {
    if (pass instanceof AmbientOcclusion) {
      return "--occlusion";

    } else if (pass instanceof KuwaharaFilter) {
      return "--kuwahara";
    } else if (pass instanceof GaussianBlur) {
      return "--blur";
    } else if (pass instanceof UnsharpMask) {
      return "--sharpen";
    } else if (pass instanceof SobelEdges) {
      return "--edges";
    }
    return pass instanceof ColorGrade ? "--brightness, --contrast or --saturation" : "an effect";
  }

  /**
   * Returns the encoded picture of a G-buffer, without a margin of device pixels on each side.
   *
   * @param halves whether to resolve supersampling with a 2x2 box filter
   */
  public Image apply(CpuGBuffer buffer, int margin, boolean halves, Workers workers) {
    Viewport viewport = buffer.viewport();
    float[] depths = buffer.depths();
    CpuEyeDome dome = lighting == null ? null : new CpuEyeDome(lighting, viewport, depths, workers);
    CpuBilateral filtered = bilateral == null ? null : filter(bilateral, buffer, dome, workers);
    int width = viewport.width() - 2 * margin;
    int height = viewport.height() - 2 * margin;
    int[] columns = new int[width];
    byte[] emptyRow = new byte[4 * width];
    for (int x = 0; x < width; x++) {
      columns[x] = margin + x;
      emptyRow[4 * x] = (byte) (background >> 16);
      emptyRow[4 * x + 1] = (byte) (background >> 8);
      emptyRow[4 * x + 2] = (byte) background;
      emptyRow[4 * x + 3] = (byte) (background >> 24);
    }
    int factor = halves ? 2 : 1;
    int stride = 4 * (width / factor);
    byte[] rgba = new byte[stride * (height / factor)];
    workers.forEach(
        height / factor,
        () -> new RowShader(buffer, columns, dome, filtered, emptyRow),
        (shader, row) -> {
          System.arraycopy(emptyRow, 0, rgba, row * stride, stride);
          if (halves) {
            shader.shadeTwo(margin + 2 * row, rgba, row * stride);
          } else {
            shader.shade(margin + row, rgba, row * stride);
          }
        });
    return new Image(width / factor, height / factor, rgba);
  }

  /** Shades every pixel, the margin too, and runs the bilateral filter on them. */
  private CpuBilateral filter(
      MultiscaleBilateral settings, CpuGBuffer buffer, @Nullable CpuEyeDome dome, Workers workers) {
    Viewport viewport = buffer.viewport();
    CpuBilateral filter = new CpuBilateral(settings, viewport, buffer.depths());
    int[] columns = IntStream.range(0, viewport.width()).toArray();
    workers.forEach(
        viewport.height(),
        () -> new RowShader(buffer, columns, dome, null, new byte[0]),
        (shader, row) -> shader.shadeInto(filter, row));
    filter.filter(workers);
    return filter;
  }

  /** Shades and encodes rows on one thread. */
  private final class RowShader {
    private final int[] colors;
    private final int width;
    private final SampleRow samples;
    private final CellFilters filters;
    private final @Nullable CpuEyeDome dome;
    private final @Nullable CpuLighting lit;

    /** The finished colours, if they have been shaded and filtered already. */
    private final @Nullable CpuBilateral filtered;

    private final float[] linear;
    private final byte[] emptyRow;
    private final byte[] twoRows;

    RowShader(
        CpuGBuffer buffer,
        int[] columns,
        @Nullable CpuEyeDome dome,
        @Nullable CpuBilateral filtered,
        byte[] emptyRow) {
      this.filtered = filtered;
      this.dome = dome;
      this.emptyRow = emptyRow;
      twoRows = new byte[2 * emptyRow.length];
      colors = buffer.colors();
      width = buffer.viewport().width();
      samples = new SampleRow(buffer.viewport(), buffer.depths(), columns);
      filters = new CellFilters(samples);
      lit = lights == null ? null : new CpuLighting(lights, buffer);
      linear = new float[3 * columns.length];
    }

    /** Writes the means of the squares in two rows, as far as anything is drawn in them. */
    void shadeTwo(int upperRow, byte[] rgba, int to) {
      int first = Integer.MAX_VALUE;
      int last = -1;
      for (int i = 0; i < 2; i++) {
        System.arraycopy(emptyRow, 0, twoRows, i * emptyRow.length, emptyRow.length);
        if (shade(upperRow + i, twoRows, i * emptyRow.length)) {
          first = Math.min(first, samples.places[0] / 2);
          last = Math.max(last, samples.places[samples.count - 1] / 2);
        }
      }
      average(twoRows, first, Math.min(last + 1, emptyRow.length / 8), rgba, to);
    }

    /** Writes the drawn pixels of a row from an index on, and returns whether it has any. */
    boolean shade(int row, byte[] rgba, int to) {
      if (!samples.gather(row)) {
        return false;
      }
      if (filtered == null) {
        encode(light(), rgba, to);
      } else {
        filtered.load(samples, linear);
        Arrays.fill(samples.values, 0, samples.count, 1);
        encode(linear, rgba, to);
      }
      return true;
    }

    void shadeInto(CpuBilateral filter, int row) {
      if (samples.gather(row)) {
        filter.store(samples, light());
      }
    }

    /** Returns the lit colours of the samples, and sets their values to their shades. */
    private float[] light() {
      if (dome == null) {
        Arrays.fill(samples.values, 0, samples.count, 1);
      } else {
        dome.shade(filters);
      }
      decode(samples.y * width);
      return lit == null ? linear : lit.light(samples, linear);
    }

    private void decode(int from) {
      for (int i = 0; i < samples.count; i++) {
        int color = colors[from + samples.x[i]];
        linear[3 * i] = Srgb.toLinear(color);
        linear[3 * i + 1] = Srgb.toLinear(color >> 8);
        linear[3 * i + 2] = Srgb.toLinear(color >> 16);
      }
    }

    private void encode(float[] rgb, byte[] rgba, int to) {
      for (int i = 0; i < samples.count; i++) {
        float shade = samples.values[i];
        int at = to + 4 * samples.places[i];
        rgba[at] = encoded[step(shade * rgb[3 * i])];
        rgba[at + 1] = encoded[step(shade * rgb[3 * i + 1])];
        rgba[at + 2] = encoded[step(shade * rgb[3 * i + 2])];
        rgba[at + 3] = (byte) 255;
      }
    }
  }

  private static int step(float linear) {
    int step = Math.max(FIRST_STEP, Float.floatToRawIntBits(linear) >> DROPPED_BITS);
    return Math.min(LAST_STEP, step - FIRST_STEP);
  }

  /** The 2x2 box filter of two rows, for a range of the halved row's pixels. */
  private static void average(byte[] rows, int from, int end, byte[] rgba, int to) {
    int below = rows.length / 2;
    for (int i = 4 * Math.min(from, end); i < 4 * end; i++) {
      int at = 2 * i - (i & 3);
      int upper = (rows[at] & 0xff) + (rows[at + 4] & 0xff);
      int lower = (rows[at + below] & 0xff) + (rows[at + below + 4] & 0xff);
      rgba[to + i] = (byte) ((upper + lower + 2) >> 2);
    }
  }
}
