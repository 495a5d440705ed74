package org.relievo.viewer.internal.window.state;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.relievo.io.internal.Workers;
import org.relievo.io.internal.text.Words;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.exchange.AnnotationExport;
import org.relievo.viewer.internal.exchange.AnnotationImport;
import org.relievo.viewer.internal.live.Facts;
import org.relievo.viewer.internal.measure.Measurer;
import org.relievo.viewer.internal.profile.ProfileFile;
import org.relievo.viewer.internal.profile.Section;
import org.relievo.viewer.internal.raster.Shot;
import org.relievo.viewer.internal.render.Machine;
import org.relievo.viewer.internal.render.Survey;
import org.relievo.viewer.internal.scene.PointFeed;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.scene.Scene;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.Overwrites;

/** Exports and imports the session's annotations, and exports profiles, in the background. */
public record Handover(Session session) {
  /** Measures every annotation afresh from the files, so that none can be pending or stale. */
  public void exportAnnotations(Path output) {
    Settings settings = session.settings();
    write(
        output,
        (scene, progress) -> {
          try (AnnotationExport export = new AnnotationExport(output)) {
            PointFeed feed =
                new PointFeed(
                    scene,
                    List.of(),
                    Machine.workers(settings),
                    settings.get(Table.MEMORY),
                    progress);
            Measurer measurer = new Measurer(scene, box -> feed, Measurer.toleranceOf(settings));
            List<String> warnings =
                export.write(
                    settings.get(Table.ANNOTATION).stream().map(measurer::measure).toList(), scene);
            export.commit();
            return warnings;
          }
        });
  }

  public void exportProfile(Annotation line, Path output) {
    Settings settings = session.settings();
    write(
        output,
        (scene, progress) -> {
          try (ProfileFile file = new ProfileFile(output, settings, progress);
              Survey survey = new Survey(settings, progress)) {
            if (file.isColored()) {
              Shot shot = survey.shoot(scene.layers());
              file.draw(new Section(shot.scene(), line), shot.coloring());
            } else {
              file.list(new Section(scene, line));
            }
            file.commit();
            return List.of();
          }
        });
  }

  public void importAnnotations(Path path) {
    Facts facts = session.stage().facts();
    Workers workers = Machine.workers(session.settings());
    if (facts != null) {
      run(
          "Importing " + path.getFileName(),
          (scene, progress) -> AnnotationImport.read(path, scene, facts.box(), workers, progress),
          read -> {
            session.notebook().add(read.annotations());
            read.warnings().forEach(session::tell);
            session.tell(
                "Imported " + Words.count(read.annotations().size(), "annotation", "annotations"));
          });
    }
  }

  private void write(Path output, BiFunction<Scene, Progress, List<String>> writer) {
    if (session.attempt(() -> Overwrites.refuse(session.view().files(), output))) {
      run(
          "Exporting " + output.getFileName(),
          writer,
          warnings -> {
            warnings.forEach(session::tell);
            session.tell("Exported " + output);
          });
    }
  }

  private <T> void run(String title, BiFunction<Scene, Progress, T> job, Consumer<T> done) {
    Facts facts = session.stage().facts();
    if (facts == null) {
      session.complain("nothing is shown; show a layer first");
      return;
    }
    List<T> results = new CopyOnWriteArrayList<>();
    session
        .stage()
        .run(
            title,
            (sources, progress) ->
                results.add(job.apply(facts.scene().withLayers(sources), progress)),
            () -> results.forEach(done));
  }
}
