package org.relievo.io.internal.format;

import java.nio.file.Path;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.format.export.Exporter;
import org.relievo.io.internal.format.las.LasExporter;
import org.relievo.io.internal.format.obj.ObjExporter;
import org.relievo.io.internal.format.ply.PlyExporter;
import org.relievo.io.internal.format.table.CsvExporter;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.UsageException;

/** The registry of formats that points and meshes can be exported to. */
public enum ExportFormat {
  LAS,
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
      case "laz" ->
          throw new UsageException(
              path
                  + ": Relievo reads LAZ but cannot write it; end the name in .las, and compress that with laszip or pdal translate");
      default ->
          throw new UsageException(
              path
                  + ": not a format that Relievo writes; end the name in .las, .ply, .obj, .csv, .xyz or .txt");
    };
  }

  public Exporter start(ExportJob job) {
    return switch (this) {
      case LAS -> new LasExporter(job);
      case PLY -> new PlyExporter(job);
      case OBJ -> new ObjExporter(job, LasExporter::decimalPlacesOf);
      case CSV -> new CsvExporter(job, ',', LasExporter::decimalPlacesOf);
      case TEXT -> new CsvExporter(job, ' ', LasExporter::decimalPlacesOf);
    };
  }
}
