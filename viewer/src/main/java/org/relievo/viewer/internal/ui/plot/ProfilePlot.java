package org.relievo.viewer.internal.ui.plot;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImDrawList;
import imgui.ImFont;
import imgui.ImGui;
import imgui.flag.ImGuiWindowFlags;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Memo;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.shaders.internal.screen.WindowSurface;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.annotation.AnnotationKind;
import org.relievo.viewer.internal.measure.Measurement;
import org.relievo.viewer.internal.measure.UnitFormatter;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.render.overlay.AnnotationStrokes;
import org.relievo.viewer.internal.render.profile.Profile;
import org.relievo.viewer.internal.render.profile.ProfileChart;
import org.relievo.viewer.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.ui.session.AnnotationStore;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.FontAtlas;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/**
 * Plots the selected section. The wheel zooms it, a drag pans it, and its cursor shows in the
 * scene.
 */
public final class ProfilePlot {
  private static final double LEFT = 68;
  private static final double TOP = 38;
  private static final double RIGHT = 14;
  private static final double BOTTOM = 26;
  private static final double SNAP_DISTANCE = 24;

  private final Session session;
  private final Consumer<Annotation> export;
  private final Memo<int[]> painted = new Memo<>();
  private final Memo<ProfileChart> fitted = new Memo<>();
  private @Nullable Profile shown;

  /** Counts the profiles, since comparing two would take all their dots. */
  private int profileVersion;

  /** Where the user has zoomed or panned to, which holds as the section steps; else null. */
  private @Nullable ProfileChart userChart;

  private int userChartIndex = AnnotationStore.NONE;
  private int @Nullable [] pixels;
  private ScreenRect area = new ScreenRect(0, 0, 1, 1);

  public ProfilePlot(Session session, Consumer<Annotation> export) {
    this.session = session;
    this.export = export;
  }

  /**
   * Lays the plot out, or nothing if the box has no height.
   *
   * @param underCursor the file coordinates of the scene's point under the cursor, or null
   */
  public void draw(ScreenRect screenRect, double @Nullable [] underCursor) {
    Annotation section = session.annotations().section();
    session.editor().setProfileCursor(null);
    pixels = null;
    if (section == null || screenRect.height() == 0) {
      return;
    }
    area =
        new ScreenRect(
            screenRect.x() + (int) px(LEFT),
            screenRect.y() + (int) px(TOP),
            Math.max(1, screenRect.width() - (int) px(LEFT + RIGHT)),
            Math.max(1, screenRect.height() - (int) px(TOP + BOTTOM)));
    Widgets.beginPane(
        "##plot", screenRect, ImGuiWindowFlags.NoScrollbar | ImGuiWindowFlags.NoScrollWithMouse);
    Measurement measurement = session.annotations().measurement(session.annotations().selected());
    String trouble = measurement == null ? null : measurement.trouble();
    Profile profile =
        trouble == null && measurement != null ? session.stage().profile(section) : shown;
    String words = "Reading the points…";
    if (trouble != null || (profile != null && profile.isEmpty())) {
      words =
          trouble != null || profile == null
              ? String.valueOf(trouble)
              : profile.section().emptiness();
      WidgetProbe.note("trouble", words);
      words = Character.toUpperCase(words.charAt(0)) + words.substring(1) + ".";
    } else if (profile != null) {
      words = plot(profile, underCursor);
      WidgetProbe.note("profile", profile.section().annotation().equals(section) ? words : "");
    }
    header(screenRect, section, words);
    ImGui.end();
  }

  private void header(ScreenRect screenRect, Annotation section, String words) {
    float buttons = px(160);
    drawText(
        Widgets.ellipsize(Theme.small(), words, area.width() - buttons),
        area.x(),
        screenRect.y() + px(19),
        pixels == null ? Theme.WARNING : Theme.TEXT);
    ImGui.setCursorScreenPos(area.right() - buttons + px(8), screenRect.y() + px(7));
    if (Widgets.button("Export…", px(82))) {
      export.accept(section);
    }
    ImGui.sameLine(0, px(4));
    if (Widgets.button("Close", px(66))) {
      session.annotations().select(AnnotationStore.NONE);
    }
  }

  /** Returns the words for the header. */
  @SuppressWarnings(
      "ReferenceEquality") // The stage gives the very same profile until it has another.
  private String plot(Profile profile, double @Nullable [] underCursor) {
    profileVersion += profile == shown ? 0 : 1;
    shown = profile;
    ImGui.setCursorScreenPos(area.x(), area.y());
    ImGui.invisibleButton("plot", area.width(), area.height());
    WidgetProbe.item("plot");
    ProfileChart chart = applyZoomAndPan(profile);
    WorkingFrame frame = profile.section().scene().frame();
    UnitFormatter units = new UnitFormatter(frame);
    List<ProfileChart.Tick> stations = chart.stations(px(64));
    List<ProfileChart.Tick> heights = chart.heights(px(26), frame.heightScale());
    pixels =
        painted.get(
            () -> ProfileImage.of(profile, chart, stations, heights), profileVersion, chart);
    for (ProfileChart.Tick tick : stations) {
      String text = tick.text() + " " + units.across();
      float half = Widgets.width(Theme.small(), text) / 2;
      drawText(
          text,
          Math.min(area.x() + (float) tick.at() - half, area.right() + px(RIGHT - 2) - 2 * half),
          area.bottom() + px(13),
          Theme.MUTED);
    }
    for (ProfileChart.Tick tick : heights) {
      String text = tick.text() + " " + units.up();
      drawText(
          text,
          Math.max(px(2), area.x() - px(6) - Widgets.width(Theme.small(), text)),
          area.y() + (float) tick.at(),
          Theme.MUTED);
    }
    Profile.ProfilePoint dot =
        ImGui.isItemHovered() ? nearest(profile, chart) : locateInSection(profile, underCursor);
    if (dot == null) {
      return String.format(
          Locale.ROOT, "%,d points, %s", profile.points(), chart.describeStretch());
    }
    session
        .editor()
        .setProfileCursor(ImGui.isItemHovered() ? new Vector3d(dot.x(), dot.y(), dot.z()) : null);
    drawCursor(area.x() + (float) chart.x(dot.station()), area.y() + (float) chart.y(dot.z()));
    return "Station "
        + units.length("", "", dot.station()).text()
        + "    Height "
        + units.height("", "", dot.z()).text()
        + "    Offset "
        + units.length("", "", dot.offset()).text();
  }

  private ProfileChart applyZoomAndPan(Profile profile) {
    double stretch = session.settings().get(Options.STRETCH).orElse(0.0);
    ProfileChart whole =
        fitted.get(
            () -> ProfileChart.of(profile, area.width(), area.height(), stretch),
            profileVersion,
            area,
            stretch);
    boolean again = ImGui.isItemHovered() && ImGui.isMouseDoubleClicked(0);
    ProfileChart chart = userChart;
    if (chart == null
        || again
        || userChartIndex != session.annotations().selected()
        || chart.width() != whole.width()
        || chart.height() != whole.height()
        || (stretch > 0 && stretch != chart.stretch())) {
      userChart = null;
      chart = whole;
    }
    userChartIndex = session.annotations().selected();
    float wheel = ImGui.isItemHovered() ? ImGui.getIO().getMouseWheel() : 0;
    if (wheel != 0) {
      double scale =
          Math.max(
              whole.scale() / 4,
              Math.min(1e5 * whole.scale(), chart.scale() * Math.pow(1.25, wheel)));
      userChart =
          chart.zoomed(
              scale / chart.scale(),
              ImGui.getMousePosX() - area.x(),
              ImGui.getMousePosY() - area.y());
    } else if (ImGui.isItemActive() && ImGui.isMouseDragging(0)) {
      userChart = chart.moved(ImGui.getIO().getMouseDeltaX(), ImGui.getIO().getMouseDeltaY());
    }
    return userChart == null ? chart : userChart;
  }

  private Profile.@Nullable ProfilePoint nearest(Profile profile, ProfileChart chart) {
    double x = ImGui.getMousePosX() - area.x();
    double y = ImGui.getMousePosY() - area.y();
    Profile.ProfilePoint nearest = null;
    double least = Double.POSITIVE_INFINITY;
    for (Profile.ProfilePoint dot : profile.dots()) {
      double dx = chart.x(dot.station()) - x;
      double dy = chart.y(dot.z()) - y;
      if (Math.abs(dx) < px(SNAP_DISTANCE) && dx * dx + dy * dy / 16 < least) {
        least = dx * dx + dy * dy / 16;
        nearest = dot;
      }
    }
    return nearest;
  }

  private static Profile.@Nullable ProfilePoint locateInSection(
      Profile profile, double @Nullable [] file) {
    Vector3d at = file == null ? null : profile.section().scene().frame().toWorking(file);
    double[] found = new double[2];
    return at != null && profile.section().line().locate(at.x, at.y, found)
        ? new Profile.ProfilePoint(found[0], found[1], at.x, at.y, at.z, 0)
        : null;
  }

  private void drawCursor(float x, float y) {
    ImDrawList list = ImGui.getWindowDrawList();
    int color = Theme.rgb(AnnotationStrokes.colorOf(AnnotationKind.SECTION));
    list.pushClipRect(area.x(), area.y(), area.right(), area.bottom());
    list.addLine(x, area.y(), x, area.bottom(), Theme.fade(color, 0.45), 1);
    list.addCircle(x, y, px(6), color, 20, px(1.8));
    list.popClipRect();
    WidgetProbe.area("plot cursor", x, y, 0, 0);
  }

  private static void drawText(String text, float left, float middle, int color) {
    ImFont font = Theme.small();
    ImGui.getWindowDrawList()
        .addText(
            font,
            (int) font.getFontSize(),
            Math.round(left),
            Math.round(middle - font.getFontSize() / 2),
            color,
            FontAtlas.displayable(text));
  }

  /** Paints what lies under the plot's widgets. */
  public void paint(WindowSurface windowSurface, ScreenRect screenRect) {
    if (screenRect.height() > 0) {
      windowSurface.fill(screenRect, Theme.PANEL);
      windowSurface.fill(
          new ScreenRect(screenRect.x(), screenRect.y(), screenRect.width(), 1), Theme.LINE);
      if (pixels == null) {
        windowSurface.fill(area, Theme.CANVAS);
      } else {
        windowSurface.show(pixels, area);
      }
    }
  }
}
