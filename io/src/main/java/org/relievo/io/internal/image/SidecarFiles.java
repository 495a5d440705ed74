package org.relievo.io.internal.image;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.OutputFile;

/** Writes the sidecar files of an output, such as its world file and .prj, to commit with it. */
public final class SidecarFiles implements AutoCloseable {
  private final Path mainFile;
  private final List<OutputFile> files = new ArrayList<>();
  private final List<Path> outdated = new ArrayList<>();

  public SidecarFiles(Path main) {
    this.mainFile = main;
  }

  /** Adds the georeferencing that the raster's format cannot store itself, and returns warnings. */
  public List<String> addGeoreference(Georeference georeference) {
    String extension = InputFile.extensionOf(mainFile);
    boolean tiff = extension.startsWith("tif");
    // GDAL caches statistics and overviews beside a raster, and would trust stale ones.
    outdated.add(Path.of(mainFile + ".ovr"));
    Path auxiliary = Path.of(mainFile + ".aux.xml");
    if (georeference.crs().isKnown() && (!tiff || !georeference.crs().fitsGeoKeys())) {
      add(auxiliary, "<PAMDataset>\n  " + georeference.gdalXml() + "\n</PAMDataset>\n");
    } else {
      outdated.add(auxiliary);
    }
    if (tiff) {
      return List.of();
    }
    add(sibling(extension.equals("png") ? "pgw" : "jgw"), georeference.worldFile());
    return addPrj(georeference.crs().wkt());
  }

  /** Adds a .prj, and returns warnings. An existing one is kept, as it may belong to a scan. */
  public List<String> addPrj(@Nullable String wkt) {
    Path path = sibling("prj");
    if (wkt != null && Files.notExists(path)) {
      add(path, wkt);
    } else if (wkt != null && !CrsResolver.readPrjFile(path).strip().equals(wkt.strip())) {
      String warning = " beside it was kept, and may state another coordinate system; check it";
      return List.of(path.getFileName() + warning);
    }
    return List.of();
  }

  private Path sibling(String extension) {
    String name = String.valueOf(mainFile.getFileName());
    return mainFile.resolveSibling(name.substring(0, name.lastIndexOf('.') + 1) + extension);
  }

  private void add(Path path, String text) {
    OutputFile file = OutputFile.create(path);
    files.add(file);
    file.append(ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8)));
  }

  public void commit() {
    files.forEach(OutputFile::commit);
    outdated.forEach(OutputFile::delete);
  }

  @Override
  public void close() {
    files.forEach(OutputFile::close);
  }
}
