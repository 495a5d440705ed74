package org.relievo.io.internal.format;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.crs.CommentedCrs;
import org.relievo.io.internal.crs.PrjFile;
import org.relievo.io.internal.format.e57.E57Format;
import org.relievo.io.internal.format.geotiff.GeoTiffFormat;
import org.relievo.io.internal.format.gltf.GltfFormat;
import org.relievo.io.internal.format.grid.AsciiGridFormat;
import org.relievo.io.internal.format.las.LasFormat;
import org.relievo.io.internal.format.las.RemoteCopc;
import org.relievo.io.internal.format.obj.ObjFormat;
import org.relievo.io.internal.format.pcd.PcdFormat;
import org.relievo.io.internal.format.ply.PlyFormat;
import org.relievo.io.internal.format.ptx.PtxFormat;
import org.relievo.io.internal.format.stl.StlFormat;
import org.relievo.io.internal.format.table.ColumnSpec;
import org.relievo.io.internal.format.table.TableFormat;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.source.PlaceholderFilter;
import org.relievo.io.internal.source.SourceFormat;
import org.relievo.io.internal.source.WebAddress;

/**
 * The registry of formats that can be read. It detects a file's format and opens it. To add one:
 *
 * <ol>
 *   <li>implement {@link SourceFormat}, and add it to the list of formats with a signature here, or
 *       to the other list. Its source extends {@code FileSource} to stream, as {@code
 *       AsciiGridSource} does, or is a {@code MemorySource}, as for STL;
 *   <li>in {@link SourceFormat}, add its extensions to {@code SCAN_EXTENSIONS}, and its name to
 *       {@code UNKNOWN_FORMAT_MESSAGE} if it is a good format to convert to;
 *   <li>remove its entry from {@link UnsupportedFormats}, if it has one, and describe it in the
 *       manual. The Linux desktop files in {@code dist} list the types that Relievo opens.
 * </ol>
 */
public final class FormatRegistry {
  /** The formats whose files start with a signature. */
  private static final List<SourceFormat> WITH_SIGNATURE =
      List.of(
          new LasFormat(), new PlyFormat(), new E57Format(), new PcdFormat(), new GeoTiffFormat());

  /** The formats that are guessed from the content, or failing that from the extension. */
  private static final List<SourceFormat> WITHOUT_SIGNATURE =
      List.of(
          new GltfFormat(),
          new PtxFormat(),
          new StlFormat(),
          new AsciiGridFormat(),
          new ObjFormat());

  private FormatRegistry() {}

  /**
   * Opens a cloud or a mesh. The caller closes it.
   *
   * @param columns the columns if the file is a text cloud, or null to detect them
   */
  public static PointSource open(Path path, @Nullable ColumnSpec columns) {
    if (path instanceof WebAddress address) {
      return RemoteCopc.open(address);
    }
    InputFile file = InputFile.open(path);
    try {
      if (file.size() == 0) {
        throw file.error("the file is empty; copy or download it again");
      }
      byte[] head = file.head();
      SourceFormat format = detectFormat(file, head, columns);
      PointSource source = format.open(file);
      if (source instanceof MemorySource loaded) {
        source = PlaceholderFilter.applyTo(loaded);
      }
      if (format instanceof ObjFormat || format instanceof PlyFormat) {
        return CommentedCrs.applyTo(PrjFile.apply(OffsetSource.applyTo(source, path), path), head);
      }
      return PrjFile.apply(source, path);
    } catch (OutOfMemoryError e) {
      file.close();
      throw file.error("the file does not fit in memory; give Java more (-Xmx), or split the file");
    } catch (RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }

  /** Tries signatures first, then guesses from the content, and uses the extension last. */
  private static SourceFormat detectFormat(
      InputFile file, byte[] head, @Nullable ColumnSpec columns) {
    String extension = file.extension();
    // Binary STL goes first: its 80-byte title is arbitrary, and may look like any signature.
    if (StlFormat.hasBinaryLength(head, file.size())) {
      return new StlFormat();
    }
    SourceFormat signed = firstThatRecognizes(head, "", WITH_SIGNATURE);
    if (signed != null) {
      return signed;
    }
    UnsupportedFormats.refuseByContent(file, head);

    SourceFormat guessed = firstThatRecognizes(head, "", WITHOUT_SIGNATURE);
    guessed = guessed != null ? guessed : firstThatRecognizes(head, extension, WITHOUT_SIGNATURE);
    if (guessed != null) {
      return guessed;
    }
    UnsupportedFormats.refuseByExtension(file);
    if (extension.equals("ply")) {
      throw file.error("the file does not start with the line \"ply\"; copy or export it again");
    }
    SourceFormat table = new TableFormat(columns);
    if (!table.recognizes(head, extension)) {
      throw file.error(SourceFormat.UNKNOWN_FORMAT_MESSAGE);
    }
    return table;
  }

  private static @Nullable SourceFormat firstThatRecognizes(
      byte[] head, String extension, List<SourceFormat> formats) {
    for (SourceFormat format : formats) {
      if (format.recognizes(head, extension)) {
        return format;
      }
    }
    return null;
  }
}
