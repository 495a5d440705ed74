package org.relievo.viewer.internal.overlay;

import java.util.ArrayList;
import java.util.List;
import org.joml.Vector3d;
import org.relievo.shaders.internal.geometry.Lens;
import org.relievo.shaders.internal.overlay.Sprite;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.color.Key;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.settings.Label;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** Decides which overlays a picture has, and draws them. */
public final class Overlays {
  private static final double TITLE_SIZE = 26;

  /** In a picture smaller than this, automatic overlays would hide too much. */
  private static final double LEAST_WIDTH = 560;

  private static final double LEAST_HEIGHT = 400;

  /** How far behind the surface, in logical pixels, a label may be and still count as on it. */
  private static final double SURFACE_PIXELS = 12;

  private final Shot shot;
  private final Camera resting;
  private final Lens lens;
  private final Sheet sheet;
  private final List<String> warnings;
  private final List<Sprite> sprites = new ArrayList<>();

  private Overlays(Shot shot, Camera resting, Lens lens, Sheet sheet, List<String> warnings) {
    this.shot = shot;
    this.resting = resting;
    this.lens = lens;
    this.sheet = sheet;
    this.warnings = warnings;
  }

  /** The sprites in the order that they are drawn. Adds to the warnings. */
  public static List<Sprite> of(Shot shot, Lens lens, Settings settings, List<String> warnings) {
    return of(shot, shot.camera(), lens, settings, warnings);
  }

  /** The same with the legend on the side that suits another camera, so that it stays put. */
  public static List<Sprite> of(
      Shot shot, Camera resting, Lens lens, Settings settings, List<String> warnings) {
    Overlays overlays =
        new Overlays(shot, resting, lens, Sheet.of(lens, settings.get(Table.BACKGROUND)), warnings);
    overlays.addKeys(settings);
    overlays.addTitle(settings.get(Table.TITLE));
    Pins pins = new Pins(overlays.sheet, overlays.sprites);
    for (Label label : settings.get(Table.LABEL)) {
      overlays.addLabel(label, pins);
    }
    return overlays.sprites;
  }

  private void addKeys(Settings settings) {
    boolean roomy = sheet.width() >= LEAST_WIDTH && sheet.height() >= LEAST_HEIGHT;
    Key key = shot.coloring().key();
    if (key != null && settings.get(Table.LEGEND).orElse(roomy)) {
      Sprite legend = Legend.draw(key, sheet);
      sprites.add(settings.get(Table.TITLE).isBlank() ? onTheClearerSide(legend) : legend);
    }
    if (settings.get(Table.SCALE_BAR).orElse(roomy)) {
      sprites.add(ScaleBar.draw(shot.camera(), lens, shot.scene().frame().unit(), sheet));
    }
    boolean hasNorth =
        shot.scene().isGeoreferenced()
            || (shot.subject().isTerrain() && !shot.scene().frame().yUp());
    if (settings.get(Table.COMPASS).orElse(roomy && hasNorth)) {
      sprites.add(Compass.draw(shot.camera().axes(), sheet));
    }
  }

  /** The overlay moves rather than the camera, which must not depend on what is laid over it. */
  private Sprite onTheClearerSide(Sprite right) {
    Sprite left =
        new Sprite(
            lens.width() - right.x() - right.width(),
            right.y(),
            right.width(),
            right.height(),
            right.pixels(),
            null);
    int covered = covered(right);
    return covered > 0 && 2 * covered(left) < covered ? left : right;
  }

  private int covered(Sprite sprite) {
    Lens restingLens = resting.lens(lens.width(), lens.height(), lens.scale());
    return shot.subject()
        .cellsOn(resting, restingLens, sprite.x(), sprite.y(), sprite.width(), sprite.height());
  }

  private void addTitle(String title) {
    if (title.isBlank()) {
      return;
    }
    Text text = set(title, TITLE_SIZE);
    double room = sheet.width() * 0.8 - 2 * Sheet.PADDING;
    if (text.width() > room && room > 0) {
      text = Text.of(title, TITLE_SIZE * room / text.width());
    }
    double height = TITLE_SIZE + 2 * Sheet.PADDING - 4;
    Canvas canvas = sheet.panel(text.width() + 2 * Sheet.PADDING, height);
    canvas.text(text, Sheet.PADDING, height / 2, sheet.ink());
    sprites.add(canvas.placedAt(Sheet.MARGIN, Sheet.MARGIN, null));
  }

  private void addLabel(Label label, Pins pins) {
    Vector3d eye = shot.camera().toEye(shot.scene().frame().toWorking(label.place()));
    double pixels = lens.pixelsPerUnit(eye.z);
    double x = lens.centreX() + eye.x * pixels;
    double y = lens.centreY() + eye.y * pixels;
    boolean inView = x >= 0 && y >= 0 && x < lens.width() && y < lens.height();
    if (!inView || eye.z <= shot.camera().nearestDepth()) {
      return;
    }
    List<Text> lines = new ArrayList<>();
    for (String line : label.text().lines().toList()) {
      lines.add(set(line, Sheet.TEXT_SIZE + 1));
    }
    double slack = Math.max(SURFACE_PIXELS * lens.scale() / pixels, 3 * shot.spacing().typical());
    Sprite.Anchor anchor = new Sprite.Anchor((int) x, (int) y, eye.z - slack);
    sprites.add(pins.draw(lines, x / sheet.unit(), y / sheet.unit(), anchor));
  }

  private Text set(String line, double size) {
    Text text = Text.of(line, size);
    if (!text.complete()) {
      warnings.add("no installed font has every character of '" + line + "'; install one that has");
    }
    return text;
  }
}
