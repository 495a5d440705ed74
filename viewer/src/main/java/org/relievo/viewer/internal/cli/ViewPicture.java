package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.relievo.io.internal.image.PixelSink;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.viewer.internal.options.Choices.UpAxis;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.render.RenderSettings;
import org.relievo.viewer.internal.render.output.PictureFile;
import org.relievo.viewer.internal.render.output.RenderTarget;
import org.relievo.viewer.internal.render.output.Renderer;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewFile;

/**
 * The picture file of a view. It is started at once, so that a bad path fails before any input is
 * read, and again if the up axis then comes out as y, since a PNG's embedded view must state that.
 */
final class ViewPicture implements Renderer.PictureDestination, AutoCloseable {
  private final View view;
  private final Path path;
  private final Invocation invocation;
  private PictureFile file;

  ViewPicture(View view, Path path, Invocation invocation) {
    this.view = view;
    this.path = path;
    this.invocation = invocation;
    file = start(view, path);
  }

  private static PictureFile start(View view, Path path) {
    return PictureFile.create(path, view.settings(), ViewFile.jsonToEmbed(path, view));
  }

  RenderSettings settings() {
    return file.settings();
  }

  @Override
  public PixelSink open(RenderTarget target, Scene scene, List<String> warnings) {
    if (scene.frame().yUp() && view.settings().get(Options.UP) == UpAxis.AUTO) {
      file.close();
      file = start(invocation.stoodUp(view, scene.name(), scene.sources()), path);
    }
    return file.open(target, scene, warnings);
  }

  void commit() {
    file.commit();
  }

  @Override
  public void close() {
    file.close();
  }
}
