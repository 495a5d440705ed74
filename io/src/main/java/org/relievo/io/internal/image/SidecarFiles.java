package org.relievo.io.internal.image;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.Fingerprint;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.OverwriteGuard;

/**
 * Writes the sidecar files of an output, such as its world file and .prj, to commit with it. For a
 * raster, it also deletes those of an earlier raster of that name, which would misplace the new
 * one.
 */
public final class SidecarFiles implements AutoCloseable {
  private static final String AUXILIARY = ".aux.xml";
  private static final int MAX_TEXT_BYTES = 1 << 20;

  private final Path mainFile;
  private final List<OutputFile> files = new ArrayList<>();
  private final Set<Path> outdated = new LinkedHashSet<>();

  /** Starts the sidecars, and refuses at once if one would replace an input. */
  public SidecarFiles(Path main) {
    this.mainFile = main;
    if (ImageFormat.of(main) != null) {
      outdated.addAll(sidecarsOf(main));
      if (Files.isSymbolicLink(main)) {
        outdated.addAll(sidecarsOf(OutputFile.destinationOf(main)));
      }
      outdated.forEach(OverwriteGuard::planOutput);
    }
  }

  /** Tells the {@link OverwriteGuard} of a raster that is to be written later, and its sidecars. */
  public static void planWithRaster(Path raster) {
    OverwriteGuard.planOutput(raster);
    sidecarsOf(raster).forEach(OverwriteGuard::planOutput);
  }

  /** The existing files in which GDAL would find a raster's position, statistics or overviews. */
  private static List<Path> sidecarsOf(Path raster) {
    String extension = InputFile.extensionOf(raster);
    List<Path> names = new ArrayList<>();
    names.add(Path.of(raster + AUXILIARY));
    names.add(Path.of(raster + ".ovr"));
    names.add(sibling(raster, extension + "w"));
    names.add(worldFileOf(raster));
    names.removeIf(name -> !name.toFile().isFile());
    // Both spellings of an extension have the same world file.
    String twin = Map.of("jpg", "jpeg", "jpeg", "jpg", "tif", "tiff", "tiff", "tif").get(extension);
    if (twin != null && sibling(raster, twin).toFile().exists()) {
      names.remove(worldFileOf(raster));
    }
    return names;
  }

  private static Path worldFileOf(Path raster) {
    String extension = InputFile.extensionOf(raster);
    return sibling(
        raster, extension.startsWith("tif") ? "tfw" : extension.startsWith("jp") ? "jgw" : "pgw");
  }

  /** Adds the georeferencing that the raster's format cannot store itself, and returns warnings. */
  public List<String> addGeoreference(Georeference georeference) {
    boolean tiff = ImageFormat.of(mainFile) == ImageFormat.TIFF;
    String wkt = georeference.crs().wkt();
    List<String> warnings = List.of();
    String xml = georeference.gdalXml();
    if (!tiff) {
      add(worldFileOf(mainFile), georeference.worldFile());
      Path prj = sibling(mainFile, "prj");
      if (wkt != null && (Files.notExists(prj) ? maySupplyPrj(georeference.crs()) : ownsPrj())) {
        add(prj, wkt);
        xml +=
            "\n  <Metadata domain=\"Relievo\"><MDI key=\"PRJ\">"
                + Fingerprint.of(wkt)
                + "</MDI></Metadata>";
      } else if (Files.exists(prj)) {
        warnings = addPrj(wkt);
      }
    }
    if (georeference.crs().isKnown() && (!tiff || !georeference.crs().fitsGeoKeys())) {
      add(Path.of(mainFile + AUXILIARY), "<PAMDataset>\n  " + xml + "\n</PAMDataset>\n");
    }
    return warnings;
  }

  /**
   * A new .prj would also be read as that of an input with the same stem. That is safe for a CRS
   * with a code, but not for one without, such as the local projection of a scan in degrees.
   */
  private boolean maySupplyPrj(RasterCrs crs) {
    return crs.epsg() != null || filesWithSameStem().stream().noneMatch(OverwriteGuard::isInput);
  }

  /**
   * Whether the .prj was written with an earlier raster of this name, whose .aux.xml then holds its
   * hash, and no other file can have come to depend on it.
   */
  private boolean ownsPrj() {
    Path prj = sibling(mainFile, "prj");
    return prj.toFile().isFile()
        && textOf(Path.of(mainFile + AUXILIARY)).contains(Fingerprint.of(textOf(prj)))
        && !OverwriteGuard.isInput(prj)
        && filesWithSameStem().isEmpty();
  }

  /** The other files that the .prj could describe. */
  private List<Path> filesWithSameStem() {
    Path prj = sibling(mainFile.toAbsolutePath(), "prj");
    List<Path> own =
        List.of(
            prj,
            mainFile.toAbsolutePath(),
            worldFileOf(mainFile.toAbsolutePath()),
            sibling(prj, "json"));
    try (Stream<Path> all = Files.list(Objects.requireNonNull(prj.getParent()))) {
      return all.filter(file -> sibling(file, "prj").equals(prj) && !own.contains(file)).toList();
    } catch (IOException | UncheckedIOException | InvalidPathException e) {
      // What cannot be listed may hold anything.
      return List.of(mainFile);
    }
  }

  /** Adds a .prj, and returns warnings. An existing one is kept, as it may belong to a scan. */
  public List<String> addPrj(@Nullable String wkt) {
    Path path = sibling(mainFile, "prj");
    if (wkt != null && Files.notExists(path)) {
      add(path, wkt);
    } else if (wkt != null && !textOf(path).replace("\uFEFF", "").strip().equals(wkt.strip())) {
      String warning = " beside it was kept, and may state another coordinate system; check it";
      return List.of(path.getFileName() + warning);
    }
    return List.of();
  }

  /** The text of an old sidecar, which is no input of the run; empty if it cannot be read. */
  private static String textOf(Path sidecar) {
    if (!Files.isRegularFile(sidecar)) {
      return "";
    }
    try (InputStream in = Files.newInputStream(sidecar)) {
      return new String(in.readNBytes(MAX_TEXT_BYTES), StandardCharsets.UTF_8);
    } catch (IOException e) {
      return "";
    }
  }

  private static Path sibling(Path file, String extension) {
    String name = String.valueOf(file.getFileName());
    return file.resolveSibling(name.substring(0, name.lastIndexOf('.') + 1) + extension);
  }

  private void add(Path path, String text) {
    OutputFile file = OutputFile.create(path);
    files.add(file);
    file.append(ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8)));
  }

  public void commit() {
    if (!outdated.isEmpty() && ownsPrj()) {
      outdated.add(sibling(mainFile, "prj"));
    }
    List<Path> written = files.stream().map(file -> OutputFile.destinationOf(file.path())).toList();
    outdated.removeIf(path -> written.contains(OutputFile.destinationOf(path)));
    files.forEach(OutputFile::commit);
    outdated.forEach(OutputFile::delete);
  }

  /** Frees the file handles, so that any number of outputs can await a commit. */
  public void syncAndClose() {
    files.forEach(OutputFile::syncAndClose);
  }

  @Override
  public void close() {
    files.forEach(OutputFile::close);
  }
}
