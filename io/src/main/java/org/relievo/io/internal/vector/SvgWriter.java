package org.relievo.io.internal.vector;

import java.util.HexFormat;
import java.util.Locale;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.TextFileWriter;

/** Writes a drawing as SVG, with y downward. Colours are 0xRRGGBB. */
public final class SvgWriter {
  private final TextFileWriter out;

  /** The part of a text that is aligned with its position. */
  public enum SvgTextAnchor {
    START,
    MIDDLE,
    END
  }

  /** The size, colour and weight of text. */
  public record SvgTextStyle(double size, int color, boolean bold) {}

  /** Starts a drawing with a white background. */
  public SvgWriter(
      OutputFile file, double width, double height, double unitsPerMillimeter, String title) {
    out = new TextFileWriter(file);
    out.writeLine("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    tag(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%smm' height='%smm' viewBox='0 0 %s %s'"
            + " font-family='Inter, Helvetica, Arial, sans-serif'>",
        width / unitsPerMillimeter, height / unitsPerMillimeter, width, height);
    tag("<title>%s</title>", title);
    rectangle(0, 0, width, height, 0xffffff);
  }

  public void rectangle(double x, double y, double width, double height, int color) {
    tag("<rect x='%s' y='%s' width='%s' height='%s' fill='%s'/>", x, y, width, height, color);
  }

  public void line(double x, double y, double toX, double toY, double width, int color) {
    tag(
        "<path d='M%s %sL%s %s' stroke-width='%s' stroke='%s' stroke-linecap='round'/>",
        x, y, toX, toY, width, color);
  }

  public void circle(double x, double y, double radius, int color) {
    tag("<circle cx='%s' cy='%s' r='%s' fill='%s'/>", x, y, radius, color);
  }

  public void text(String text, double x, double y, SvgTextAnchor anchor, SvgTextStyle style) {
    text(text, x, y, anchor, style, 0);
  }

  /** Writes text rotated clockwise about its position, by an angle in degrees. */
  public void text(
      String text, double x, double y, SvgTextAnchor anchor, SvgTextStyle style, double rotation) {
    String align = anchor.name().toLowerCase(Locale.ROOT);
    String weight = style.bold ? "bold" : "normal";
    tag(
        "<text transform='translate(%s %s) rotate(%s)' text-anchor='%s' font-size='%s' fill='%s'"
            + " font-weight='%s'>%s</text>",
        x, y, rotation, align, style.size, style.color, weight, text);
  }

  /** Writes a tag, formatting doubles as lengths and integers as colours, and escaping text. */
  private void tag(String template, Object... values) {
    Object[] texts = new Object[values.length];
    for (int i = 0; i < values.length; i++) {
      if (values[i] instanceof Double length) {
        texts[i] = TextFileWriter.plainDecimal(Math.rint(100 * length) / 100);
      } else if (values[i] instanceof Integer color) {
        texts[i] = "#" + HexFormat.of().toHexDigits(color).substring(2);
      } else {
        texts[i] = StringUtils.escapeXml(values[i].toString()).replaceAll("[\\t\\n]", " ");
      }
    }
    out.writeLine(String.format(template.replace('\'', '"'), texts));
  }

  public void finish() {
    out.writeLine("</svg>");
    out.flush();
  }
}
