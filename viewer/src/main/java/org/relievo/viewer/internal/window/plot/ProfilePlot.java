package org.relievo.viewer.internal.window.plot;

import static org.relievo.viewer.internal.window.kit.Theme.px;

import imgui.ImDrawList;
import imgui.ImFont;
import imgui.ImGui;
import imgui.flag.ImGuiWindowFlags;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.screen.Box;
import org.relievo.shaders.internal.screen.Screen;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.Mark;
import org.relievo.viewer.internal.measure.Finding;
import org.relievo.viewer.internal.measure.Units;
import org.relievo.viewer.internal.overlay.Tracing;
import org.relievo.viewer.internal.profile.Chart;
import org.relievo.viewer.internal.profile.Profile;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.task.Memo;
import org.relievo.viewer.internal.window.kit.Fonts;
import org.relievo.viewer.internal.window.kit.Probe;
import org.relievo.viewer.internal.window.kit.Theme;
import org.relievo.viewer.internal.window.kit.Widgets;
import org.relievo.viewer.internal.window.state.Notebook;
import org.relievo.viewer.internal.window.state.Session;

/**
 * Plots the selected section. The wheel zooms it, a drag pans it, and its cursor shows in the
 * scene.
 */
public final class ProfilePlot {
  private static final double LEFT = 68;
  private static final double TOP = 38;
  private static final double RIGHT = 14;
  private static final double FOOT = 26;
  private static final double GRIP = 24;

  private final Session session;
  private final Consumer<Annotation> export;
  private final Memo<int[]> painted = new Memo<>();
  private final Memo<Chart> fitted = new Memo<>();
  private @Nullable Profile shown;

  /** Counts the profiles, since comparing two would take all their dots. */
  private int arrivals;

  /** Where the user has zoomed or panned to, which holds as the section steps; else null. */
  private @Nullable Chart moved;

  private int movedFor = Notebook.NONE;
  private int @Nullable [] pixels;
  private Box area = new Box(0, 0, 1, 1);

  public ProfilePlot(Session session, Consumer<Annotation> export) {
    this.session = session;
    this.export = export;
  }

  /**
   * Lays the plot out, or nothing if the box has no height.
   *
   * @param underCursor the file coordinates of the scene's point under the cursor, or null
   */
  public void draw(Box box, double @Nullable [] underCursor) {
    Annotation section = session.notebook().section();
    session.sketch().point(null);
    pixels = null;
    if (section == null || box.height() == 0) {
      return;
    }
    area =
        new Box(
            box.x() + (int) px(LEFT),
            box.y() + (int) px(TOP),
            Math.max(1, box.width() - (int) px(LEFT + RIGHT)),
            Math.max(1, box.height() - (int) px(TOP + FOOT)));
    Widgets.beginPane(
        "##plot", box, ImGuiWindowFlags.NoScrollbar | ImGuiWindowFlags.NoScrollWithMouse);
    Finding finding = session.notebook().finding(session.notebook().selected());
    String trouble = finding == null ? null : finding.trouble();
    Profile profile = trouble == null && finding != null ? session.stage().profile(section) : shown;
    String words = "Reading the points…";
    if (trouble != null || (profile != null && profile.isEmpty())) {
      words =
          trouble != null || profile == null
              ? String.valueOf(trouble)
              : profile.section().emptiness();
      Probe.note("trouble", words);
      words = Character.toUpperCase(words.charAt(0)) + words.substring(1) + ".";
    } else if (profile != null) {
      words = plot(profile, underCursor);
      Probe.note("profile", profile.section().annotation().equals(section) ? words : "");
    }
    header(box, section, words);
    ImGui.end();
  }

  private void header(Box box, Annotation section, String words) {
    float buttons = px(160);
    write(
        Widgets.fitted(Theme.small(), words, area.width() - buttons),
        area.x(),
        box.y() + px(19),
        pixels == null ? Theme.WARNING : Theme.TEXT);
    ImGui.setCursorScreenPos(area.right() - buttons + px(8), box.y() + px(7));
    if (Widgets.button("Export…", px(82))) {
      export.accept(section);
    }
    ImGui.sameLine(0, px(4));
    if (Widgets.button("Close", px(66))) {
      session.notebook().select(Notebook.NONE);
    }
  }

  /** Returns the words for the header. */
  @SuppressWarnings(
      "ReferenceEquality") // The stage gives the very same profile until it has another.
  private String plot(Profile profile, double @Nullable [] underCursor) {
    arrivals += profile == shown ? 0 : 1;
    shown = profile;
    ImGui.setCursorScreenPos(area.x(), area.y());
    ImGui.invisibleButton("plot", area.width(), area.height());
    Probe.item("plot");
    Chart chart = steered(profile);
    WorkingFrame frame = profile.section().scene().frame();
    Units units = new Units(frame);
    List<Chart.Tick> stations = chart.stations(px(64));
    List<Chart.Tick> heights = chart.heights(px(26), frame.heightScale());
    pixels = painted.get(() -> PlotPixels.of(profile, chart, stations, heights), arrivals, chart);
    for (Chart.Tick tick : stations) {
      String text = tick.text() + " " + units.across();
      float half = Widgets.width(Theme.small(), text) / 2;
      write(
          text,
          Math.min(area.x() + (float) tick.at() - half, area.right() + px(RIGHT - 2) - 2 * half),
          area.bottom() + px(13),
          Theme.MUTED);
    }
    for (Chart.Tick tick : heights) {
      String text = tick.text() + " " + units.up();
      write(
          text,
          Math.max(px(2), area.x() - px(6) - Widgets.width(Theme.small(), text)),
          area.y() + (float) tick.at(),
          Theme.MUTED);
    }
    Profile.Dot dot =
        ImGui.isItemHovered() ? nearest(profile, chart) : inStrip(profile, underCursor);
    if (dot == null) {
      return String.format(
          Locale.ROOT, "%,d points, %s", profile.points(), chart.describeStretch());
    }
    session.sketch().point(ImGui.isItemHovered() ? new Vector3d(dot.x(), dot.y(), dot.z()) : null);
    mark(area.x() + (float) chart.x(dot.station()), area.y() + (float) chart.y(dot.z()));
    return "Station "
        + units.length("", "", dot.station()).text()
        + "    Height "
        + units.height("", "", dot.z()).text()
        + "    Offset "
        + units.length("", "", dot.offset()).text();
  }

  private Chart steered(Profile profile) {
    double stretch = session.settings().get(Table.STRETCH).orElse(0.0);
    Chart whole =
        fitted.get(
            () -> Chart.of(profile, area.width(), area.height(), stretch), arrivals, area, stretch);
    boolean again = ImGui.isItemHovered() && ImGui.isMouseDoubleClicked(0);
    Chart chart = moved;
    if (chart == null
        || again
        || movedFor != session.notebook().selected()
        || chart.width() != whole.width()
        || chart.height() != whole.height()
        || (stretch > 0 && stretch != chart.stretch())) {
      moved = null;
      chart = whole;
    }
    movedFor = session.notebook().selected();
    float wheel = ImGui.isItemHovered() ? ImGui.getIO().getMouseWheel() : 0;
    if (wheel != 0) {
      double scale =
          Math.max(
              whole.scale() / 4,
              Math.min(1e5 * whole.scale(), chart.scale() * Math.pow(1.25, wheel)));
      moved =
          chart.zoomed(
              scale / chart.scale(),
              ImGui.getMousePosX() - area.x(),
              ImGui.getMousePosY() - area.y());
    } else if (ImGui.isItemActive() && ImGui.isMouseDragging(0)) {
      moved = chart.moved(ImGui.getIO().getMouseDeltaX(), ImGui.getIO().getMouseDeltaY());
    }
    return moved == null ? chart : moved;
  }

  private Profile.@Nullable Dot nearest(Profile profile, Chart chart) {
    double x = ImGui.getMousePosX() - area.x();
    double y = ImGui.getMousePosY() - area.y();
    Profile.Dot nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (Profile.Dot dot : profile.dots()) {
      double dx = chart.x(dot.station()) - x;
      double dy = chart.y(dot.z()) - y;
      if (Math.abs(dx) < px(GRIP) && dx * dx + dy * dy / 16 < least) {
        least = dx * dx + dy * dy / 16;
        nearest = dot;
      }
    }
    return nearest;
  }

  private static Profile.@Nullable Dot inStrip(Profile profile, double @Nullable [] file) {
    Vector3d at = file == null ? null : profile.section().scene().frame().toWorking(file);
    double[] found = new double[2];
    return at != null && profile.section().line().locate(at.x, at.y, found)
        ? new Profile.Dot(found[0], found[1], at.x, at.y, at.z, 0)
        : null;
  }

  private void mark(float x, float y) {
    ImDrawList list = ImGui.getWindowDrawList();
    int color = Theme.rgb(Tracing.colorOf(Mark.SECTION));
    list.pushClipRect(area.x(), area.y(), area.right(), area.bottom());
    list.addLine(x, area.y(), x, area.bottom(), Theme.fade(color, 0.45), 1);
    list.addCircle(x, y, px(6), color, 20, px(1.8));
    list.popClipRect();
    Probe.area("plot cursor", x, y, 0, 0);
  }

  private static void write(String text, float left, float middle, int color) {
    ImFont font = Theme.small();
    ImGui.getWindowDrawList()
        .addText(
            font,
            (int) font.getFontSize(),
            Math.round(left),
            Math.round(middle - font.getFontSize() / 2),
            color,
            Fonts.showable(text));
  }

  /** Paints what lies under the plot's widgets. */
  public void paint(Screen screen, Box box) {
    if (box.height() > 0) {
      screen.fill(box, Theme.PANEL);
      screen.fill(new Box(box.x(), box.y(), box.width(), 1), Theme.LINE);
      if (pixels == null) {
        screen.fill(area, Theme.CANVAS);
      } else {
        screen.show(pixels, area);
      }
    }
  }
}
