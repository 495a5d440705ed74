package org.relievo.viewer.internal.window.panel;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.exchange.AnnotationExport;
import org.relievo.viewer.internal.exchange.AnnotationImport;
import org.relievo.viewer.internal.profile.ProfileFile;
import org.relievo.viewer.internal.window.kit.Dialogs;
import org.relievo.viewer.internal.window.state.Handover;
import org.relievo.viewer.internal.window.state.Products;
import org.relievo.viewer.internal.window.state.Session;

/** Asks where to export annotations and profiles to, and where to import from. */
public record Exchanges(Session session, Dialogs dialogs) {
  public void importAnnotations() {
    dialogs.openFiles(
        "Import annotations",
        List.of(new Dialogs.Kind("GeoJSON and CSV", AnnotationImport.EXTENSIONS)),
        paths -> paths.forEach(new Handover(session)::importAnnotations));
  }

  public void exportAnnotations() {
    save(
        "Export annotations",
        "annotations",
        AnnotationExport.EXTENSIONS,
        new Handover(session)::exportAnnotations);
  }

  public void exportProfile(Annotation section) {
    save(
        "Export profile",
        "profile",
        ProfileFile.EXTENSIONS,
        path -> new Handover(session).exportProfile(section, path));
  }

  private void save(String title, String product, List<String> extensions, Consumer<Path> chosen) {
    dialogs.saveFile(
        title,
        extensions.stream()
            .map(
                each ->
                    new Dialogs.Kind(
                        each.equals("geojson") ? "GeoJSON" : each.toUpperCase(Locale.ROOT),
                        List.of(each)))
            .toList(),
        new Products(session).suggestion(product + "." + extensions.get(0)),
        chosen);
  }
}
