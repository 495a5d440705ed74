package org.relievo.viewer.internal.ui.dialog;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.exchange.AnnotationExport;
import org.relievo.viewer.internal.exchange.AnnotationImport;
import org.relievo.viewer.internal.render.profile.ProfileFile;
import org.relievo.viewer.internal.ui.session.AnnotationIo;
import org.relievo.viewer.internal.ui.session.ExportActions;
import org.relievo.viewer.internal.ui.session.Session;

/** Asks where to export annotations and profiles to, and where to import from. */
public record AnnotationFileDialogs(Session session, FileChooser chooser) {
  public void importAnnotations() {
    chooser.openFiles(
        "Import annotations",
        List.of(new FileChooser.FileTypeFilter("GeoJSON and CSV", AnnotationImport.EXTENSIONS)),
        paths -> paths.forEach(new AnnotationIo(session)::importAnnotations));
  }

  public void exportAnnotations() {
    save(
        "Export annotations",
        "annotations",
        AnnotationExport.EXTENSIONS,
        new AnnotationIo(session)::exportAnnotations);
  }

  public void exportProfile(Annotation section) {
    save(
        "Export profile",
        "profile",
        ProfileFile.EXTENSIONS,
        path -> new AnnotationIo(session).exportProfile(section, path));
  }

  private void save(String title, String product, List<String> extensions, Consumer<Path> chosen) {
    chooser.saveFile(
        title,
        extensions.stream()
            .map(
                each ->
                    new FileChooser.FileTypeFilter(
                        each.equals("geojson") ? "GeoJSON" : each.toUpperCase(Locale.ROOT),
                        List.of(each)))
            .toList(),
        new ExportActions(session).suggestedPath(product + "." + extensions.get(0)),
        chosen);
  }
}
