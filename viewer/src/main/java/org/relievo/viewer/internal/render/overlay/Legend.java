package org.relievo.viewer.internal.render.overlay;

import static org.relievo.viewer.internal.render.overlay.OverlayStyle.MARGIN;
import static org.relievo.viewer.internal.render.overlay.OverlayStyle.PADDING;
import static org.relievo.viewer.internal.render.overlay.OverlayStyle.TEXT_SIZE;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.relievo.io.internal.util.RoundNumbers;
import org.relievo.shaders.internal.overlay.Sprite;
import org.relievo.viewer.internal.render.color.CategoryPalette.Category;
import org.relievo.viewer.internal.render.color.LegendKey;
import org.relievo.viewer.internal.render.color.LegendKey.CategoryKey;
import org.relievo.viewer.internal.render.color.LegendKey.RampKey;

/** Draws the legend, which explains the colours, at the top right. */
final class Legend {
  private static final double HEADING = PADDING + 26;
  private static final double RAMP_WIDTH = 14;
  private static final double RAMP_HEIGHT = 190;
  private static final double ROW = 22;
  private static final double NOTE = 18;
  private static final double TEXT_LEFT = PADDING + RAMP_WIDTH + 10;

  private Legend() {}

  static Sprite draw(LegendKey key, OverlayStyle style) {
    if (key instanceof LegendKey.DeviationKey deviation) {
      return ramp(deviation.ramp(), deviation.notes(), style);
    }
    return key instanceof RampKey ramp
        ? ramp(ramp, List.of(), style)
        : categories((CategoryKey) key, style);
  }

  private static Sprite ramp(RampKey key, List<String> notes, OverlayStyle style) {
    List<BigDecimal> ticks = RoundNumbers.ticks(key.low(), key.high(), 3);
    List<TextLine> texts = ticks.stream().map(tick -> entry(RoundNumbers.format(tick))).toList();
    List<TextLine> lines = notes.stream().map(note -> TextLine.of(note, TEXT_SIZE - 2)).toList();
    double width = width(key, texts);
    for (TextLine line : lines) {
      width = Math.max(width, Math.ceil(line.width()) + 2 * PADDING);
    }
    double bottom = HEADING + RAMP_HEIGHT + PADDING + 3;
    SpriteCanvas canvas =
        titledPanel(key, style, width, bottom + (lines.isEmpty() ? 0 : 8 + NOTE * lines.size()));
    for (int i = 0; i < lines.size(); i++) {
      canvas.text(lines.get(i), PADDING, bottom + 6 + NOTE * i, style.mutedForeground());
    }
    int[] colors = new int[256];
    Arrays.setAll(colors, i -> key.map().at(1 - (i + 0.5) / colors.length));
    canvas.ramp(PADDING, HEADING, RAMP_WIDTH, RAMP_HEIGHT, colors);
    for (int i = 0; i < ticks.size(); i++) {
      double fraction = (ticks.get(i).doubleValue() - key.low()) / (key.high() - key.low());
      double y = HEADING + (1 - fraction) * RAMP_HEIGHT;
      canvas.box(
          PADDING + RAMP_WIDTH, canvas.alignToPixel(y - 0.5), 5, 1, 0, style.mutedForeground());
      canvas.text(texts.get(i), TEXT_LEFT, y, style.foreground());
    }
    return canvas.placedAt(style.width() - MARGIN - width, MARGIN, null);
  }

  private static Sprite categories(CategoryKey key, OverlayStyle style) {
    List<Category> all = key.categories();
    int maxRows = (int) Math.max(2, (style.height() * 0.75 - HEADING) / ROW);
    int shown = all.size() <= maxRows ? all.size() : maxRows - 1;
    List<TextLine> texts = new ArrayList<>();
    all.subList(0, shown).forEach(category -> texts.add(entry(category.name())));
    if (shown < all.size()) {
      texts.add(entry("and " + (all.size() - shown) + " more"));
    }
    double width = width(key, texts);
    SpriteCanvas canvas =
        titledPanel(key, style, width, HEADING + texts.size() * ROW + PADDING - 8);
    for (int i = 0; i < texts.size(); i++) {
      double top = HEADING + i * ROW;
      if (i < shown) {
        canvas.box(PADDING, top, RAMP_WIDTH, RAMP_WIDTH, 3, 0xff000000 | all.get(i).color());
      }
      canvas.text(texts.get(i), TEXT_LEFT, top + RAMP_WIDTH / 2, style.foreground());
    }
    return canvas.placedAt(style.width() - MARGIN - width, MARGIN, null);
  }

  private static TextLine entry(String text) {
    return TextLine.of(text, TEXT_SIZE - 1);
  }

  private static double width(LegendKey key, List<TextLine> texts) {
    double right = PADDING + TextLine.of(key.title(), TEXT_SIZE).width();
    for (TextLine text : texts) {
      right = Math.max(right, TEXT_LEFT + text.width());
    }
    return Math.ceil(right) + PADDING;
  }

  private static SpriteCanvas titledPanel(
      LegendKey key, OverlayStyle style, double width, double height) {
    SpriteCanvas canvas = style.panel(width, height);
    canvas.text(TextLine.of(key.title(), TEXT_SIZE), PADDING, PADDING + 6, style.foreground());
    return canvas;
  }
}
