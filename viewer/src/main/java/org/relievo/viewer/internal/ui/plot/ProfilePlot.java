package org.relievo.viewer.internal.ui.plot;

import static org.relievo.viewer.internal.ui.widget.Theme.px;

import imgui.ImDrawList;
import imgui.ImGui;
import imgui.flag.ImGuiWindowFlags;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.util.Memo;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationKind;
import org.relievo.processing.internal.measure.Measurement;
import org.relievo.processing.internal.measure.UnitFormatter;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.shaders.internal.screen.WindowSurface;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.render.overlay.AnnotationStrokes;
import org.relievo.viewer.internal.render.profile.Profile;
import org.relievo.viewer.internal.render.profile.Profile.ProfilePoint;
import org.relievo.viewer.internal.render.profile.ProfileChart;
import org.relievo.viewer.internal.ui.session.AnnotationStore;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.SettingLabels;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;
import org.relievo.viewer.internal.ui.widget.Widgets;

/** Plots the selected section, with wheel zoom, drag pan, and a cursor linked to the scene. */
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

  /** Incremented for each new profile, since comparing two would read all their points. */
  private int profileVersion;

  /** The chart as the user zoomed or panned it, kept as the section is stepped; else null. */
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
  public void draw(ScreenRect bounds, double @Nullable [] underCursor) {
    Annotation section = session.annotations().section();
    session.editor().setProfileCursor(null);
    pixels = null;
    if (section == null || bounds.height() == 0) {
      return;
    }
    int width = Math.max(1, bounds.width() - (int) px(LEFT + RIGHT));
    int height = Math.max(1, bounds.height() - (int) px(TOP + BOTTOM));
    area = new ScreenRect(bounds.x() + (int) px(LEFT), bounds.y() + (int) px(TOP), width, height);
    Widgets.beginPane(
        "##plot", bounds, ImGuiWindowFlags.NoScrollbar | ImGuiWindowFlags.NoScrollWithMouse);
    Measurement measurement = session.annotations().measurement(session.annotations().selected());
    String problem = measurement == null ? null : measurement.error();
    Profile profile =
        problem == null && measurement != null ? session.engine().profile(section) : shown;
    String caption = "Reading the points…";
    if (problem == null && profile != null && profile.isEmpty()) {
      problem = profile.section().emptyMessage();
    }
    if (problem != null) {
      WidgetProbe.note("problem", problem);
      caption = SettingLabels.capitalized(problem) + ".";
    } else if (profile != null) {
      caption = plot(profile, underCursor);
      WidgetProbe.note("profile", profile.section().annotation().equals(section) ? caption : "");
    }
    header(bounds, section, caption);
    ImGui.end();
  }

  private void header(ScreenRect bounds, Annotation section, String caption) {
    float buttons = px(160);
    String shortened = Theme.SMALL.ellipsize(caption, area.width() - buttons);
    int color = pixels == null ? Theme.WARNING : Theme.TEXT;
    Theme.SMALL.drawAt(shortened, area.x(), bounds.y() + px(19), color);
    ImGui.setCursorScreenPos(area.right() - buttons + px(8), bounds.y() + px(7));
    if (Widgets.button("Export…", px(82))) {
      export.accept(section);
    }
    ImGui.sameLine(0, px(4));
    if (Widgets.button("Close", px(66))) {
      session.annotations().select(AnnotationStore.NONE);
    }
  }

  /** Draws the axes and the cursor, and returns the text for the header. */
  @SuppressWarnings("ReferenceEquality") // The engine reuses a profile until it changes.
  private String plot(Profile profile, double @Nullable [] underCursor) {
    profileVersion += profile == shown ? 0 : 1;
    shown = profile;
    ImGui.setCursorScreenPos(area.x(), area.y());
    Widgets.invisibleButton("plot", area.width(), area.height());
    ProfileChart chart = applyZoomAndPan(profile);
    WorkingFrame frame = profile.section().scene().frame();
    UnitFormatter units = new UnitFormatter(frame);
    List<ProfileChart.Tick> stations = chart.stations(px(64));
    List<ProfileChart.Tick> heights = chart.heights(px(26), frame.zScale());
    pixels =
        painted.get(
            () -> ProfileImage.of(profile, chart, stations, heights), profileVersion, chart);
    for (ProfileChart.Tick tick : stations) {
      String text = tick.text() + " " + units.lengthUnit();
      float half = Theme.SMALL.width(text) / 2;
      float left =
          Math.min(area.x() + (float) tick.at() - half, area.right() + px(RIGHT - 2) - 2 * half);
      Theme.SMALL.drawAt(text, left, area.bottom() + px(13), Theme.MUTED);
    }
    for (ProfileChart.Tick tick : heights) {
      String text = tick.text() + " " + units.heightUnit();
      float left = Math.max(px(2), area.x() - px(6) - Theme.SMALL.width(text));
      Theme.SMALL.drawAt(text, left, area.y() + (float) tick.at(), Theme.MUTED);
    }
    ProfilePoint point =
        ImGui.isItemHovered() ? nearest(profile, chart) : locateInSection(profile, underCursor);
    if (point == null) {
      return String.format(
          Locale.ROOT, "%,d points, %s", profile.points(), chart.describeStretch());
    }
    Vector3d position = new Vector3d(point.x(), point.y(), point.z());
    session.editor().setProfileCursor(ImGui.isItemHovered() ? position : null);
    drawCursor(area.x() + (float) chart.x(point.station()), area.y() + (float) chart.y(point.z()));
    return String.format(
        "Station %s    %s %s    Offset %s",
        units.length("", "", point.station()).text(),
        frame.zScale() < 0 ? "Depth" : "Height",
        units.height("", "", point.z() * Math.signum(frame.zScale())).text(),
        units.length("", "", point.offset()).text());
  }

  private ProfileChart applyZoomAndPan(Profile profile) {
    double stretch = session.settings().get(Options.PROFILE_STRETCH).orElse(0.0);
    Supplier<ProfileChart> fit =
        () -> ProfileChart.of(profile, area.width(), area.height(), stretch);
    ProfileChart fullExtent = fitted.get(fit, profileVersion, area, stretch);
    boolean resetZoom = ImGui.isItemHovered() && ImGui.isMouseDoubleClicked(0);
    ProfileChart chart = userChart;
    if (chart == null
        || resetZoom
        || userChartIndex != session.annotations().selected()
        || chart.width() != fullExtent.width()
        || chart.height() != fullExtent.height()
        || (stretch > 0 && stretch != chart.stretch())) {
      userChart = null;
      chart = fullExtent;
    }
    userChartIndex = session.annotations().selected();
    float wheel = ImGui.isItemHovered() ? ImGui.getIO().getMouseWheel() : 0;
    if (wheel != 0) {
      double wanted = chart.scale() * Math.pow(1.25, wheel);
      double scale = Math.max(fullExtent.scale() / 4, Math.min(1e5 * fullExtent.scale(), wanted));
      float x = ImGui.getMousePosX() - area.x();
      userChart = chart.zoomed(scale / chart.scale(), x, ImGui.getMousePosY() - area.y());
    } else if (ImGui.isItemActive() && ImGui.isMouseDragging(0)) {
      userChart = chart.moved(ImGui.getIO().getMouseDeltaX(), ImGui.getIO().getMouseDeltaY());
    }
    return userChart == null ? chart : userChart;
  }

  private @Nullable ProfilePoint nearest(Profile profile, ProfileChart chart) {
    double x = ImGui.getMousePosX() - area.x();
    double y = ImGui.getMousePosY() - area.y();
    ProfilePoint nearest = null;
    double nearestDistance = Double.POSITIVE_INFINITY;
    for (ProfilePoint point : profile.dots()) {
      double dx = chart.x(point.station()) - x;
      double dy = chart.y(point.z()) - y;
      if (Math.abs(dx) < px(SNAP_DISTANCE) && dx * dx + dy * dy / 16 < nearestDistance) {
        nearestDistance = dx * dx + dy * dy / 16;
        nearest = point;
      }
    }
    return nearest;
  }

  private static @Nullable ProfilePoint locateInSection(Profile profile, double @Nullable [] file) {
    Vector3d at = file == null ? null : profile.section().scene().frame().toWorking(file);
    double[] found = new double[2];
    return at != null && profile.section().line().locate(at.x, at.y, found)
        ? new ProfilePoint(found[0], found[1], at.x, at.y, at.z, 0)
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

  /** Paints the background and the points, under the plot's widgets. */
  public void paint(WindowSurface surface, ScreenRect bounds) {
    if (bounds.height() > 0) {
      surface.fill(bounds, Theme.PANEL);
      surface.fill(new ScreenRect(bounds.x(), bounds.y(), bounds.width(), 1), Theme.LINE);
      if (pixels == null) {
        surface.fill(area, Theme.CANVAS);
      } else {
        surface.show(pixels, area);
      }
    }
  }
}
