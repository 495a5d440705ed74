package org.relievo.viewer.internal.overlay;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.relievo.shaders.internal.overlay.Sprite;
import org.relievo.viewer.internal.color.Categories.Category;
import org.relievo.viewer.internal.color.Key;

/** The key to the colours, at the top right. */
final class Legend {
  private static final double HEADING = Sheet.PADDING + 26;
  private static final double RAMP_WIDTH = 14;
  private static final double RAMP_HEIGHT = 190;
  private static final double ROW = 22;
  private static final double NOTE = 18;
  private static final double TEXT_LEFT = Sheet.PADDING + RAMP_WIDTH + 10;

  private Legend() {}

  static Sprite draw(Key key, Sheet sheet) {
    if (key instanceof Key.Deviation deviation) {
      return ramp(deviation.ramp(), deviation.notes(), sheet);
    }
    return key instanceof Key.Ramp ramp
        ? ramp(ramp, List.of(), sheet)
        : swatches((Key.Swatches) key, sheet);
  }

  private static Sprite ramp(Key.Ramp key, List<String> notes, Sheet sheet) {
    List<BigDecimal> ticks = Numbers.ticks(key.low(), key.high(), 3);
    List<Text> texts = new ArrayList<>();
    for (BigDecimal tick : ticks) {
      texts.add(Text.of(Numbers.format(tick), Sheet.TEXT_SIZE - 1));
    }
    List<Text> lines = notes.stream().map(note -> Text.of(note, Sheet.TEXT_SIZE - 2)).toList();
    double width = width(key, texts);
    for (Text line : lines) {
      width = Math.max(width, Math.ceil(line.width()) + 2 * Sheet.PADDING);
    }
    double foot = HEADING + RAMP_HEIGHT + Sheet.PADDING + 3;
    Canvas canvas =
        start(key, sheet, width, foot + (lines.isEmpty() ? 0 : 8 + NOTE * lines.size()));
    for (int i = 0; i < lines.size(); i++) {
      canvas.text(lines.get(i), Sheet.PADDING, foot + 6 + NOTE * i, sheet.faintInk());
    }
    int[] colors = new int[256];
    for (int i = 0; i < colors.length; i++) {
      colors[i] = key.map().at(1 - (i + 0.5) / colors.length);
    }
    canvas.ramp(Sheet.PADDING, HEADING, RAMP_WIDTH, RAMP_HEIGHT, colors);
    for (int i = 0; i < ticks.size(); i++) {
      double share = (ticks.get(i).doubleValue() - key.low()) / (key.high() - key.low());
      double y = HEADING + (1 - share) * RAMP_HEIGHT;
      canvas.box(Sheet.PADDING + RAMP_WIDTH, canvas.crisp(y - 0.5), 5, 1, 0, sheet.faintInk());
      canvas.text(texts.get(i), TEXT_LEFT, y, sheet.ink());
    }
    return canvas.placedAt(sheet.width() - Sheet.MARGIN - width, Sheet.MARGIN, null);
  }

  private static Sprite swatches(Key.Swatches key, Sheet sheet) {
    List<Category> all = key.categories();
    int room = (int) Math.max(2, (sheet.height() * 0.75 - HEADING) / ROW);
    int shown = all.size() <= room ? all.size() : room - 1;
    List<Text> texts = new ArrayList<>();
    for (Category category : all.subList(0, shown)) {
      texts.add(Text.of(category.name(), Sheet.TEXT_SIZE - 1));
    }
    if (shown < all.size()) {
      texts.add(Text.of("and " + (all.size() - shown) + " more", Sheet.TEXT_SIZE - 1));
    }
    double width = width(key, texts);
    Canvas canvas = start(key, sheet, width, HEADING + texts.size() * ROW + Sheet.PADDING - 8);
    for (int i = 0; i < texts.size(); i++) {
      double top = HEADING + i * ROW;
      if (i < shown) {
        canvas.box(Sheet.PADDING, top, RAMP_WIDTH, RAMP_WIDTH, 3, 0xff000000 | all.get(i).color());
      }
      canvas.text(texts.get(i), TEXT_LEFT, top + RAMP_WIDTH / 2, sheet.ink());
    }
    return canvas.placedAt(sheet.width() - Sheet.MARGIN - width, Sheet.MARGIN, null);
  }

  private static double width(Key key, List<Text> texts) {
    double right = Sheet.PADDING + Text.of(key.title(), Sheet.TEXT_SIZE).width();
    for (Text text : texts) {
      right = Math.max(right, TEXT_LEFT + text.width());
    }
    return Math.ceil(right) + Sheet.PADDING;
  }

  private static Canvas start(Key key, Sheet sheet, double width, double height) {
    Canvas canvas = sheet.panel(width, height);
    canvas.text(
        Text.of(key.title(), Sheet.TEXT_SIZE), Sheet.PADDING, Sheet.PADDING + 6, sheet.ink());
    return canvas;
  }
}
