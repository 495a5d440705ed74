package org.relievo.viewer.internal.window.state;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.text.Words;
import org.relievo.processing.internal.features.Orientation;
import org.relievo.processing.internal.features.Wanted;
import org.relievo.processing.internal.filter.PointFilter;
import org.relievo.processing.internal.relief.Product;
import org.relievo.processing.internal.surface.Method;
import org.relievo.viewer.internal.atlas.MapFile;
import org.relievo.viewer.internal.convert.Analysis;
import org.relievo.viewer.internal.convert.Conversion;
import org.relievo.viewer.internal.convert.Target;
import org.relievo.viewer.internal.live.Input;
import org.relievo.viewer.internal.live.Layer;
import org.relievo.viewer.internal.meshing.Meshing;
import org.relievo.viewer.internal.render.Machine;
import org.relievo.viewer.internal.scene.Filters;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.Overwrites;
import org.relievo.viewer.internal.view.Source;
import org.relievo.viewer.internal.view.ViewFile;

/** Makes new files from the visible layers and their filters, in the background. */
public final class Products {
  private final Session session;

  public Products(Session session) {
    this.session = session;
  }

  /** A file beside the first visible layer, named after it and the product, such as "mesh.ply". */
  public Path suggestion(String product) {
    Source first =
        session.view().visibleInputs().stream().findFirst().orElse(Source.file(Path.of("scan")));
    String name = first.name().replaceFirst("\\.[^.]*$", "") + "-" + product;
    return first.path() == null ? Path.of(name) : first.path().resolveSibling(name);
  }

  /** Does what {@code relievo render} does, or with a product what {@code relievo relief} does. */
  public void export(Settings settings, @Nullable Product product, Path output) {
    List<String> news = new CopyOnWriteArrayList<>();
    Runnable done =
        () -> {
          news.forEach(session::tell);
          session.tell("Exported " + output);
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
              try (MapFile file = new MapFile(output)) {
                news.addAll(file.writeRelief(sources, product, 0, settings, progress));
                progress.report("Writing", 1, 1);
                file.commit();
              }
            },
            done);
  }

  /** Does what {@code relievo mesh} does, and opens the result. A null method is chosen for it. */
  public void buildMesh(@Nullable Method method, Path output) {
    if (!List.of("ply", "obj").contains(InputFile.extensionOf(output))) {
      session.complain(output + ": not a format for meshes; end the name in .ply or .obj");
      return;
    }
    Settings settings = session.settings();
    List<Layer> shown = session.stage().layers().stream().filter(Layer::visible).toList();
    write(
        "Building the mesh",
        output,
        (sources, file, progress, review) -> {
          Meshing meshing =
              new Meshing(
                  method,
                  settings.get(Table.CLASS).isEmpty(),
                  0,
                  null,
                  settings.get(Table.MEMORY),
                  Machine.workers(settings),
                  progress);
          Meshing.Result result = meshing.write(Scene.of(sources, settings), file, review);
          return Words.count(result.triangles(), "triangle", "triangles");
        },
        () -> show(output, shown));
  }

  /** Does what {@code relievo convert --normals} does, with the points that are shown. */
  public void saveWithNormals(Path output) {
    Settings settings = session.settings();
    Wanted wanted =
        new Wanted(true, List.of(), settings.get(Table.NEIGHBORS), Orientation.Rule.AUTO);
    write(
        "Working out normals",
        output,
        (sources, file, progress, review) -> {
          PointFilter filter = Filters.of(settings, false, sources.get(0).crs());
          Conversion conversion = new Conversion(filter, 1, 0, Machine.workers(settings), progress);
          Conversion.Result result =
              new Analysis(wanted, 0)
                  .write(conversion, sources, settings, Target.of(output), file, review);
          return Words.count(result.points(), "point", "points");
        },
        () -> {});
  }

  /** Writes and commits a file, and says what it holds. */
  private interface Writer {
    String write(
        List<PointSource> sources,
        OutputFile file,
        Progress progress,
        Consumer<List<String>> review);
  }

  private void write(String title, Path output, Writer writer, Runnable then) {
    if (!session.attempt(() -> Overwrites.refuse(session.view().files(), output))) {
      return;
    }
    List<String> news = new CopyOnWriteArrayList<>();
    session
        .stage()
        .run(
            title,
            (sources, progress) -> {
              try (OutputFile file = OutputFile.create(output)) {
                String contents = writer.write(sources, file, progress, news::addAll);
                news.add("Wrote " + contents + " to " + output.getFileName());
              }
            },
            () -> {
              news.forEach(session::tell);
              then.run();
            });
  }

  /** In place of the layers that it was made from, whose points would cover it. */
  private void show(Path mesh, List<Layer> sources) {
    Settings pinned = session.pinned();
    // An OBJ file has no attributes for these filters to ask about.
    boolean bare = InputFile.extensionOf(mesh).equals("obj");
    session.change(bare ? pinned.without(Table.CLASS).without(Table.RETURNS) : pinned);
    session
        .stage()
        .open(
            List.of(Input.file(mesh, true)),
            session.settings(),
            false,
            shown -> setVisible(sources, false),
            () -> setVisible(sources, true));
  }

  private void setVisible(List<Layer> layers, boolean visible) {
    layers.forEach(layer -> session.stage().setVisible(layer.id(), visible));
  }
}
