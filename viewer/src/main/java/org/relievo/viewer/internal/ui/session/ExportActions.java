package org.relievo.viewer.internal.ui.session;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.ExportFormat;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.processing.internal.features.FeatureRequest;
import org.relievo.processing.internal.features.NormalOrientation;
import org.relievo.processing.internal.scene.PointFilter;
import org.relievo.processing.internal.surface.MeshingMethod;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.convert.Conversion;
import org.relievo.viewer.internal.convert.NeighborhoodAnalysis;
import org.relievo.viewer.internal.interactive.Input;
import org.relievo.viewer.internal.interactive.LayerStatus;
import org.relievo.viewer.internal.meshing.MeshingJob;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.scene.Filters;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.tiles.GeoTiffFile;
import org.relievo.viewer.internal.viewfile.ViewFile;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** Makes new files from the visible layers and their filters, in the background. */
public final class ExportActions {
  private final Session session;

  public ExportActions(Session session) {
    this.session = session;
  }

  /** A file beside the first visible layer, named after it and the product, such as "mesh.ply". */
  public Path suggestedPath(String product) {
    ViewInput first =
        session.view().visibleInputs().stream().findFirst().orElse(ViewInput.file(Path.of("scan")));
    String name = first.name().replaceFirst("\\.[^.]*$", "") + "-" + product;
    return first.path() == null ? Path.of(name) : first.path().resolveSibling(name);
  }

  /** Does what {@code relievo render} does, or with a product what {@code relievo relief} does. */
  public void export(Settings settings, @Nullable TerrainProduct product, Path output) {
    List<String> news = new CopyOnWriteArrayList<>();
    Runnable done =
        () -> {
          news.forEach(session::showInfo);
          session.showInfo("Exported " + output);
        };
    if (product == null) {
      session
          .stage()
          .export(
              settings,
              output,
              ViewFile.carriedBy(output, session.view().withSettings(settings)),
              done);
      return;
    }
    session
        .stage()
        .run(
            "Exporting " + output.getFileName(),
            (sources, progress) -> {
              if (sources.isEmpty()) {
                throw new RelievoException(
                    output + ": there is nothing to export; show a layer first");
              }
              try (GeoTiffFile file = new GeoTiffFile(output)) {
                news.addAll(file.writeRelief(sources, product, 0, settings, progress));
                progress.report("Writing", 1, 1);
                file.commit();
              }
            },
            done);
  }

  /** Does what {@code relievo mesh} does, and opens the result. A null method is chosen for it. */
  public void buildMesh(@Nullable MeshingMethod method, Path output) {
    if (!List.of("ply", "obj").contains(InputFile.extensionOf(output))) {
      session.showError(output + ": not a format for meshes; end the name in .ply or .obj");
      return;
    }
    Settings settings = session.settings();
    List<LayerStatus> shown =
        session.stage().layers().stream().filter(LayerStatus::visible).toList();
    write(
        "Building the mesh",
        output,
        (sources, file, progress, review) -> {
          MeshingJob meshing =
              new MeshingJob(
                  method,
                  settings.get(Options.CLASS).isEmpty(),
                  0,
                  null,
                  settings.get(Options.MEMORY),
                  MachineSettings.workers(settings),
                  progress);
          MeshingJob.MeshingResult result =
              meshing.write(Scene.of(sources, settings), file, review);
          return StringUtils.pluralize(result.triangles(), "triangle", "triangles");
        },
        () -> show(output, shown));
  }

  /** Does what {@code relievo convert --normals} does, with the points that are shown. */
  public void saveWithNormals(Path output) {
    Settings settings = session.settings();
    FeatureRequest featureRequest =
        new FeatureRequest(
            true,
            List.of(),
            settings.get(Options.NEIGHBORS),
            NormalOrientation.OrientationMode.AUTO);
    write(
        "Working out normals",
        output,
        (sources, file, progress, review) -> {
          PointFilter filter = Filters.of(settings, false, sources.get(0).crs());
          Conversion conversion =
              new Conversion(filter, 1, 0, MachineSettings.workers(settings), progress);
          Conversion.ConversionResult result =
              new NeighborhoodAnalysis(featureRequest, 0)
                  .write(conversion, sources, settings, ExportFormat.of(output), file, review);
          return StringUtils.pluralize(result.points(), "point", "points");
        },
        () -> {});
  }

  /** Writes and commits a file, and says what it holds. */
  private interface FileExport {
    String write(
        List<PointSource> sources,
        OutputFile file,
        Progress progress,
        Consumer<List<String>> review);
  }

  private void write(String title, Path output, FileExport fileExport, Runnable then) {
    if (!session.attempt(() -> OverwriteGuard.refuse(session.view().files(), output))) {
      return;
    }
    List<String> news = new CopyOnWriteArrayList<>();
    session
        .stage()
        .run(
            title,
            (sources, progress) -> {
              try (OutputFile file = OutputFile.create(output)) {
                String contents = fileExport.write(sources, file, progress, news::addAll);
                news.add("Wrote " + contents + " to " + output.getFileName());
              }
            },
            () -> {
              news.forEach(session::showInfo);
              then.run();
            });
  }

  /** In place of the layers that it was made from, whose points would cover it. */
  private void show(Path mesh, List<LayerStatus> sources) {
    Settings pinned = session.withFixedCamera();
    // An OBJ file has no attributes for these filters to ask about.
    boolean bare = InputFile.extensionOf(mesh).equals("obj");
    session.change(bare ? pinned.without(Options.CLASS).without(Options.RETURNS) : pinned);
    session
        .stage()
        .open(
            List.of(Input.file(mesh, true)),
            session.settings(),
            false,
            shown -> setVisible(sources, false),
            () -> setVisible(sources, true));
  }

  private void setVisible(List<LayerStatus> layers, boolean visible) {
    layers.forEach(layer -> session.stage().setVisible(layer.id(), visible));
  }
}
