package org.relievo.io.internal.format;

import java.nio.file.Path;
import java.util.Locale;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.format.export.Exporter;
import org.relievo.io.internal.format.las.LasExporter;
import org.relievo.io.internal.format.las.LasExporter.LasStorage;
import org.relievo.io.internal.format.obj.ObjExporter;
import org.relievo.io.internal.format.ply.PlyExporter;
import org.relievo.io.internal.format.table.CsvExporter;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.UsageException;

/** The registry of formats that points and meshes can be exported to. */
public enum ExportFormat {
  LAS,
  LAZ,
  COPC,
  PLY,
  OBJ,
  CSV,
  TEXT;

  /** The format that a file's extension selects. */
  public static ExportFormat of(Path path) {
    return switch (InputFile.extensionOf(path)) {
      case "las" -> LAS;
      case "ply" -> PLY;
      case "obj" -> OBJ;
      case "csv" -> CSV;
      case "xyz", "txt" -> TEXT;
      case "laz" -> isCopcName(path) ? COPC : LAZ;
      default ->
          throw new UsageException(
              path
                  + ": not a format that Relievo writes; end the name in .las, .laz, .copc.laz, .ply, .obj, .csv, .xyz or .txt");
    };
  }

  private static boolean isCopcName(Path path) {
    return path.toString().toLowerCase(Locale.ROOT).endsWith(".copc.laz");
  }

  /** Whether the points are stored as LAS records, compressed or not. */
  public boolean isLas() {
    return this == LAS || this == LAZ || this == COPC;
  }

  public Exporter start(ExportJob job) {
    return switch (this) {
      case LAS -> new LasExporter(job);
      case LAZ -> new LasExporter(job, LasStorage.LAZ);
      case COPC -> new LasExporter(job, LasStorage.COPC);
      case PLY -> new PlyExporter(job);
      case OBJ -> new ObjExporter(job, LasExporter::decimalPlacesOf);
      case CSV -> new CsvExporter(job, ',', LasExporter::decimalPlacesOf);
      case TEXT -> new CsvExporter(job, ' ', LasExporter::decimalPlacesOf);
    };
  }
}
