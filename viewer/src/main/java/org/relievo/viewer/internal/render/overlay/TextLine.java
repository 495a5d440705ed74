package org.relievo.viewer.internal.render.overlay;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;

/**
 * One line of text, laid out from left to right.
 *
 * @param size the em size, in the canvas's units
 * @param complete whether some font had every character
 */
record TextLine(List<Glyph> glyphs, double size, double width, boolean complete) {
  /** The height of capitals and digits, as a fraction of the em size. */
  static final double CAP_HEIGHT = 0.73;

  private static final TrueTypeFont INTER = TrueTypeFont.inter();

  /** A glyph, and its distance from the start of the line. */
  record Glyph(TrueTypeFont font, int index, double x, boolean isSpace) {}

  private static final int FIRST_COMBINING_MARK = 0x300;

  static TextLine of(String line, double size) {
    // The text is composed first, since combining marks are not positioned over their letters.
    // Most lines have none, and need not wait for the tables of Unicode.
    String composed =
        line.chars().allMatch(c -> c < FIRST_COMBINING_MARK)
            ? line
            : Normalizer.normalize(line, Normalizer.Form.NFC);
    List<Glyph> glyphs = new ArrayList<>();
    boolean complete = true;
    double pen = 0;
    int previous = 0;
    for (int at = 0; at < composed.length(); at = composed.offsetByCodePoints(at, 1)) {
      int character =
          Character.isISOControl(composed.codePointAt(at)) ? ' ' : composed.codePointAt(at);
      TrueTypeFont fallback = INTER.glyph(character) == 0 ? SystemFonts.fontFor(character) : null;
      TrueTypeFont font = fallback == null ? INTER : fallback;
      int index = font.glyph(character);
      complete &= index != 0;
      pen += fallback == null && previous != 0 ? font.kerning(previous, index, size) : 0;
      glyphs.add(new Glyph(font, index, pen, character == ' '));
      pen += font.advance(index, size);
      previous = fallback == null ? index : 0;
    }
    return new TextLine(glyphs, size, pen, complete);
  }

  /** Breaks the text into lines of at most a given width, at spaces where there are any. */
  List<TextLine> wrapped(double maxWidth) {
    List<TextLine> lines = new ArrayList<>();
    int first = 0;
    do {
      double start = penAt(first);
      int end = Math.min(glyphs.size(), first + 1);
      int space = -1;
      for (; end < glyphs.size() && penAt(end + 1) - start <= maxWidth; end++) {
        space = glyphs.get(end).isSpace ? end : space;
      }
      boolean atSpace = end < glyphs.size() && space > 0;
      end = atSpace ? space : end;
      List<Glyph> line =
          glyphs.subList(first, end).stream()
              .map(glyph -> new Glyph(glyph.font, glyph.index, glyph.x - start, glyph.isSpace))
              .toList();
      lines.add(new TextLine(line, size, penAt(end) - start, complete));
      first = atSpace ? end + 1 : end;
    } while (first < glyphs.size());
    return lines;
  }

  private double penAt(int glyph) {
    return glyph < glyphs.size() ? glyphs.get(glyph).x : width;
  }
}
