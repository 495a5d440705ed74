package org.relievo.viewer.internal.ui.viewport;

import imgui.ImDrawList;
import imgui.ImGui;
import imgui.flag.ImGuiMouseCursor;
import org.joml.Vector2dc;
import org.jspecify.annotations.Nullable;
import org.relievo.shaders.internal.screen.ScreenRect;
import org.relievo.viewer.internal.interactive.RenderedFrame;
import org.relievo.viewer.internal.interactive.SceneInfo;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.OverlaySettings;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.camera.Camera;
import org.relievo.viewer.internal.render.camera.ScreenProjector;
import org.relievo.viewer.internal.render.overlay.StationMarkers;
import org.relievo.viewer.internal.render.overlay.StationMarkers.StationMarker;
import org.relievo.viewer.internal.ui.session.Session;
import org.relievo.viewer.internal.ui.widget.Theme;
import org.relievo.viewer.internal.ui.widget.WidgetProbe;

/**
 * Puts the eye at a station when its marker is clicked, unless a measuring tool wants the click.
 */
final class StationMouseTool implements MouseTool {
  private final Session session;

  /** The markers in the last frame, in logical pixels; null if it had no scene. */
  private @Nullable StationMarkers markers;

  /** Whether the last press was a click on a marker. */
  private boolean jumped;

  StationMouseTool(Session session) {
    this.session = session;
  }

  private @Nullable StationMarker markerAt(@Nullable Vector2dc pixel) {
    return markers == null || pixel == null || session.editor().isActive()
        ? null
        : markers.at(pixel.x(), pixel.y());
  }

  @Override
  public boolean press(Vector2dc pixel) {
    jumped = false;
    return false;
  }

  @Override
  public void drag(Vector2dc pixel) {}

  @Override
  public void click(Vector2dc pixel) {
    StationMarker marker = markerAt(pixel);
    if (marker != null) {
      jumped = true;
      session.walker().standAt(marker.station());
    }
  }

  /** The second half of a double-click on a marker would otherwise move on to another place. */
  @Override
  public boolean doubleClick() {
    return jumped;
  }

  @Override
  public void draw(
      ImDrawList list, RenderedFrame frame, ScreenRect area, @Nullable Vector2dc cursor) {
    SceneInfo info = session.engine().sceneInfo();
    if (info == null) {
      markers = null;
      return;
    }
    Settings settings = session.settings();
    PictureSize size = settings.get(Options.SIZE);
    double scale = settings.get(Options.SCALE);
    Camera camera = frame.camera();
    ScreenProjector projector =
        new ScreenProjector(camera, camera.viewport(size.width(), size.height(), 1));
    markers =
        new StationMarkers(
            info.scene(),
            OverlaySettings.of(settings),
            projector,
            settings.get(Options.BACKGROUND));
    MarkerPainter painter = new MarkerPainter(list, projector, area, scale);
    for (StationMarker marker : markers.all()) {
      if (!markers.areInPicture()) {
        painter.station(marker.station().position(), Theme.rgb(StationMarkers.FILL));
      }
      float x = (float) (area.x() + marker.pixel()[0] * scale);
      float y = (float) (area.y() + marker.pixel()[1] * scale);
      WidgetProbe.area("station " + marker.station().name(), x, y, 0, 0);
    }
    StationMarker hovered = markerAt(cursor);
    if (hovered != null) {
      ImGui.setMouseCursor(ImGuiMouseCursor.Hand);
      painter.label(hovered.station().position(), "Look around from " + hovered.station().name());
    }
  }
}
