package org.relievo.viewer.internal.ui.session;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.processing.internal.export.Conversion;
import org.relievo.processing.internal.export.MeshingJob;
import org.relievo.processing.internal.features.FeatureRequest;
import org.relievo.processing.internal.features.NormalOrientation.OrientationMode;
import org.relievo.processing.internal.scene.Scene;
import org.relievo.processing.internal.surface.MeshingMethod;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.SceneSettings;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.tiles.GeoTiffFile;
import org.relievo.viewer.internal.viewfile.ViewFile;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** Writes pictures, maps, meshes and normals from the visible layers, in the background. */
public record ExportActions(Session session) {

  /** Returns a path beside the first visible layer: its name, then a suffix such as "mesh.ply". */
  public Path suggestedPath(String product) {
    ViewInput first =
        session.view().visibleInputs().stream().findFirst().orElse(ViewInput.file(Path.of("scan")));
    String name = first.name().replaceFirst("\\.[^.]*$", "") + "-" + product;
    return first.path() == null ? Path.of(name) : first.path().resolveSibling(name);
  }

  /** Does what {@code relievo render} does, or with a product what {@code relievo relief} does. */
  public void export(Settings settings, @Nullable TerrainProduct product, Path output) {
    if (product == null) {
      String view = ViewFile.carriedBy(output, session.view().withSettings(settings));
      session.engine().export(settings, output, view, () -> session.showInfo("Exported " + output));
      return;
    }
    session.runJob(
        "Exporting " + output.getFileName(),
        (layers, progress) -> {
          if (layers.isEmpty()) {
            throw new RelievoException(output + ": there is nothing to export; show a layer first");
          }
          try (GeoTiffFile file = new GeoTiffFile(output)) {
            List<String> warnings = file.writeRelief(layers, product, 0, settings, progress);
            progress.report("Writing", 1, 1);
            file.commit();
            return warnings;
          }
        },
        warnings -> {
          warnings.forEach(session::showInfo);
          session.showInfo("Exported " + output);
        });
  }

  /** Does what {@code relievo mesh} does, and opens the result. A null method means automatic. */
  public void buildMesh(@Nullable MeshingMethod method, Path output) {
    if (!List.of("ply", "obj").contains(InputFile.extensionOf(output))) {
      session.showError(output + ": not a format for meshes; end the name in .ply or .obj");
      return;
    }
    Settings settings = session.settings();
    List<LayerStatus> shown =
        session.engine().layers().stream().filter(LayerStatus::visible).toList();
    write(
        "Building the mesh",
        output,
        (scene, file, job, onWarnings) -> {
          MeshingJob.MeshingResult result =
              new MeshingJob(method, settings.get(Options.CLASS).isEmpty(), 0, null, job)
                  .write(scene, file, onWarnings);
          return StringUtils.pluralize(result.triangles(), "triangle", "triangles");
        },
        () -> show(output, shown));
  }

  /** Does what {@code relievo convert --normals} does, with the points that are shown. */
  public void saveWithNormals(Path output) {
    Settings settings = session.settings();
    FeatureRequest request =
        new FeatureRequest(true, List.of(), settings.get(Options.NEIGHBORS), OrientationMode.AUTO);
    write(
        "Computing normals",
        output,
        (scene, file, job, onWarnings) -> {
          Conversion.ConversionResult result =
              new Conversion(1, 0, 0, request, job).write(scene, file, onWarnings);
          return StringUtils.pluralize(result.points(), "point", "points");
        },
        () -> {});
  }

  /** Writes and commits a file, and returns a description of its contents. */
  private interface FileExport {
    String write(Scene scene, OutputFile file, JobContext job, Consumer<List<String>> onWarnings);
  }

  private void write(String title, Path output, FileExport export, Runnable onDone) {
    if (!session.mayWrite(output)) {
      return;
    }
    Settings settings = session.settings();
    List<String> messages = new CopyOnWriteArrayList<>();
    session.runJob(
        title,
        (layers, progress) -> {
          try (OutputFile file = OutputFile.create(output)) {
            return export.write(
                SceneSettings.of(settings).sceneOf(layers),
                file,
                MachineSettings.of(settings).job(progress),
                messages::addAll);
          }
        },
        contents -> {
          messages.forEach(session::showInfo);
          session.showInfo("Wrote " + contents + " to " + output.getFileName());
          onDone.run();
        });
  }

  /** Opens the mesh and hides its source layers, whose points would cover it. */
  private void show(Path mesh, List<LayerStatus> sources) {
    Settings fixed = session.withFixedCamera();
    // An OBJ file has no classes or returns to filter on.
    boolean noAttributes = InputFile.extensionOf(mesh).equals("obj");
    session.change(noAttributes ? fixed.without(Options.CLASS).without(Options.RETURNS) : fixed);
    session
        .engine()
        .open(
            List.of(ViewInput.file(mesh)),
            session.settings(),
            false,
            shown -> setVisible(sources, false),
            () -> setVisible(sources, true));
  }

  private void setVisible(List<LayerStatus> layers, boolean visible) {
    layers.forEach(layer -> session.engine().setVisible(layer.id(), visible));
  }
}
