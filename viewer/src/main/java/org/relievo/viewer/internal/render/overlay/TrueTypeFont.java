package org.relievo.viewer.internal.render.overlay;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import org.lwjgl.stb.STBTTFontinfo;
import org.lwjgl.stb.STBTruetype;
import org.lwjgl.system.MemoryUtil;

/** Rasterises a font's glyphs with stb_truetype. Sizes are em sizes in device pixels. */
final class TrueTypeFont {
  private final STBTTFontinfo info;

  /** Native code points into this buffer, so it must live as long as the font. */
  @SuppressWarnings("UnusedVariable")
  private final ByteBuffer file;

  /** A glyph's coverage, with its offset from the pen position on the baseline. */
  record GlyphBitmap(int left, int top, int width, byte[] coverage) {}

  private TrueTypeFont(STBTTFontinfo info, ByteBuffer file) {
    this.info = info;
    this.file = file;
  }

  /** The first font in a direct buffer, or null if it holds none. */
  static @Nullable TrueTypeFont of(ByteBuffer file) {
    STBTTFontinfo info = STBTTFontinfo.create();
    int offset = STBTruetype.stbtt_GetFontOffsetForIndex(file, 0);
    return offset >= 0 && STBTruetype.stbtt_InitFont(info, file, offset)
        ? new TrueTypeFont(info, file)
        : null;
  }

  static TrueTypeFont inter() {
    String path = "/com/formdev/flatlaf/fonts/inter/Inter-Regular.otf";
    try (InputStream in = TrueTypeFont.class.getResourceAsStream(path)) {
      byte[] bytes = in == null ? null : in.readAllBytes();
      TrueTypeFont font =
          bytes == null ? null : of(ByteBuffer.allocateDirect(bytes.length).put(bytes).flip());
      if (font == null) {
        throw new IllegalStateException("the font " + path + " is missing or damaged");
      }
      return font;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The glyph of a character, or 0 if the font lacks it. */
  int glyph(int codePoint) {
    return STBTruetype.stbtt_FindGlyphIndex(info, codePoint);
  }

  double advance(int glyph, double size) {
    int[] advance = {0};
    STBTruetype.stbtt_GetGlyphHMetrics(info, glyph, advance, null);
    return advance[0] * scale(size);
  }

  double kerning(int glyph, int next, double size) {
    return STBTruetype.stbtt_GetGlyphKernAdvance(info, glyph, next) * scale(size);
  }

  /** Draws a glyph whose pen is a fraction of a pixel to the right. */
  GlyphBitmap draw(int glyph, double size, double shift) {
    float scale = scale(size);
    int[] width = {0};
    int[] height = {0};
    int[] left = {0};
    int[] top = {0};
    ByteBuffer drawn =
        STBTruetype.stbtt_GetGlyphBitmapSubpixel(
            info, scale, scale, (float) shift, 0, glyph, width, height, left, top);
    if (drawn == null) {
      return new GlyphBitmap(0, 0, 0, new byte[0]);
    }
    byte[] coverage = new byte[drawn.remaining()];
    drawn.get(0, coverage);
    STBTruetype.stbtt_FreeBitmap(drawn, MemoryUtil.NULL);
    return new GlyphBitmap(left[0], top[0], width[0], coverage);
  }

  private float scale(double size) {
    return STBTruetype.stbtt_ScaleForMappingEmToPixels(info, (float) size);
  }
}
