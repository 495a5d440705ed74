package org.relievo.viewer.internal.render.profile;

import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.format.export.AttributeUnion;
import org.relievo.io.internal.format.export.ExportJob;
import org.relievo.io.internal.format.export.ProfileExporter;
import org.relievo.io.internal.format.export.ProfileExporter.ProfileRowEncoder;
import org.relievo.io.internal.format.las.LasExporter;
import org.relievo.io.internal.source.InputFile;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.RoundNumbers;
import org.relievo.io.internal.util.UsageException;
import org.relievo.io.internal.vector.DxfWriter;
import org.relievo.processing.internal.measure.CrossSection;
import org.relievo.processing.internal.measure.CrossSection.SectionBatch;
import org.relievo.processing.internal.measure.UnitFormatter;
import org.relievo.processing.internal.scene.WorkingFrame;
import org.relievo.viewer.internal.options.MachineSettings;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;
import org.relievo.viewer.internal.render.color.SceneColors;

/** Writes a cross-section of any size as CSV, SVG or DXF. The file appears whole or not at all. */
public final class ProfileFile implements AutoCloseable {
  public static final List<String> EXTENSIONS = List.of("svg", "csv", "dxf");

  private final OutputFile file;
  private final String extension;
  private final Settings settings;
  private final JobContext job;

  /** Starts the file, so that a wrong name fails before the work. */
  public ProfileFile(Path path, Settings settings, Progress progress) {
    extension = InputFile.extensionOf(path);
    if (!EXTENSIONS.contains(extension)) {
      throw new UsageException(
          path + ": not a format for profiles; end the name in .csv, .svg or .dxf");
    }
    this.settings = settings;
    job = MachineSettings.of(settings).job(progress);
    file = OutputFile.create(path);
  }

  /** Whether it is a drawing, which needs the scene's colours. */
  public boolean isColored() {
    return extension.equals("svg");
  }

  /** Writes a drawing, and returns the number of points in the section. */
  public long writeDrawing(CrossSection section, SceneColors colors) {
    Profile profile = Profile.of(section, colors, ProfileDrawing.MAX_DOTS, job);
    refuseIf(profile.isEmpty(), section);
    String name = section.scene().name();
    String title =
        Stream.of(section.annotation().text(), settings.get(Options.TITLE))
            .filter(text -> !text.isBlank())
            .findFirst()
            .orElse("Profile of " + name.substring(name.lastIndexOf(File.separatorChar) + 1));
    double stretch = settings.get(Options.PROFILE_STRETCH).orElse(0.0);
    ProfileDrawing.write(profile, colors.legend(), title, stretch, file);
    return profile.points();
  }

  /** Writes CSV or DXF, and returns the number of points in the section. */
  public long writePoints(CrossSection section) {
    try (ProfileExporter rows = new ProfileExporter(file, job.memory().forSorting())) {
      return extension.equals("csv") ? csv(section, rows) : dxf(section, rows);
    }
  }

  private long csv(CrossSection section, ProfileExporter rows) {
    List<PointSource> layers = section.scene().sources();
    List<String> names = AttributeUnion.names(AttributeUnion.of(layers));
    List<ProfileRowEncoder> encoders = new ArrayList<>();
    for (PointSource layer : layers) {
      encoders.add(
          rows.csvEncoder(
              layer, names, LasExporter.decimalPlacesOf(ExportJob.ExportInput.of(layer))));
    }
    Consumer<SectionBatch> addRows =
        batch -> encoders.get(batch.layer()).add(batch.file(), batch.stations(), batch.offsets());
    long points = section.read(names, job, addRows);
    refuseIf(points == 0, section);
    rows.writeCsv(names);
    return points;
  }

  /** Writes station as x and height as y, at full size, so both are in the working unit. */
  private long dxf(CrossSection section, ProfileExporter rows) {
    Consumer<SectionBatch> addPoints =
        batch -> rows.addPoints(batch.stations(), batch.working().z(), batch.stations().length);
    long points = section.read(List.of(), job, addPoints);
    List<double[]> cuts = section.meshSegments();
    refuseIf(points == 0 && cuts.isEmpty(), section);
    WorkingFrame frame = section.scene().frame();
    DxfWriter dxf = new DxfWriter(file, frame.unit(), List.of("PROFILE", "AXES"));
    DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    rows.forEachPoint(
        (station, height) -> {
          heights.accept(height);
          dxf.point("PROFILE", roundToMicros(station), roundToMicros(height), 0);
        });
    for (double[] cut : cuts) {
      heights.accept(cut[1]);
      heights.accept(cut[3]);
      line(dxf, "PROFILE", cut[0], cut[1], cut[2], cut[3]);
    }
    axes(dxf, section.line().length(), heights, new UnitFormatter(frame).lengthUnit());
    dxf.finish();
    return points;
  }

  private static void line(DxfWriter dxf, String layer, double x, double y, double x2, double y2) {
    dxf.polyline(layer, List.of(new double[] {x, y, 0}, new double[] {x2, y2, 0}), false);
  }

  private static double roundToMicros(double length) {
    return Math.rint(length * 1e6) / 1e6;
  }

  private static void axes(
      DxfWriter dxf, double length, DoubleSummaryStatistics heights, String unit) {
    double textHeight = Math.max(length, heights.getMax() - heights.getMin()) / 100;
    double low = heights.getMin() - 3 * textHeight;
    double high = heights.getMax() + 3 * textHeight;
    String layer = "AXES";
    dxf.polyline(
        layer,
        List.of(new double[] {0, high, 0}, new double[] {0, low, 0}, new double[] {length, low, 0}),
        false);
    for (BigDecimal tick :
        RoundNumbers.ticks(0, length, Math.max(1, (int) (length / textHeight / 20)))) {
      double x = tick.doubleValue();
      line(dxf, layer, x, low, x, low - textHeight);
      dxf.text(layer, tick.toPlainString(), textHeight, x, low - 2.5 * textHeight, 0);
    }
    for (BigDecimal tick :
        RoundNumbers.ticks(low, high, Math.max(1, (int) ((high - low) / textHeight / 8)))) {
      double y = tick.doubleValue();
      line(dxf, layer, 0, y, -textHeight, y);
      dxf.text(layer, tick.toPlainString(), textHeight, -8 * textHeight, y, 0);
    }
    dxf.text(layer, "Station (" + unit + ")", textHeight, length / 2, low - 5 * textHeight, 0);
    dxf.text(layer, "Height (" + unit + ")", textHeight, -8 * textHeight, high + 2 * textHeight, 0);
  }

  private static void refuseIf(boolean empty, CrossSection section) {
    if (empty) {
      throw new RelievoException(section.scene().name() + ": " + section.emptyMessage());
    }
  }

  public void commit() {
    file.commit();
  }

  @Override
  public void close() {
    file.close();
  }
}
