package org.relievo.io.internal.format.export;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.text.CsvSyntax;
import org.relievo.io.internal.util.ByteArrayBuilder;
import org.relievo.io.internal.util.ExternalRowSorter;
import org.relievo.io.internal.util.ExternalRowSorter.KeyedRow;
import org.relievo.io.internal.util.OutputFile;

/** Collects the points of a cross-section from any thread, and writes them sorted by station. */
public final class ProfileExporter implements AutoCloseable {
  private static final int STATION_PLACES = 6;
  private static final int BUFFER_BYTES = 1 << 16;

  private final OutputFile file;
  private final ExternalRowSorter rows;

  /** Receives one point of the section. */
  public interface ProfilePointSink {
    void accept(double station, double height);
  }

  /** Starts an export that sorts on disk whatever exceeds about {@code memory} bytes. */
  public ProfileExporter(OutputFile file, long memory) {
    this.file = file;
    rows = new ExternalRowSorter(memory, file.path());
  }

  /** Adds a batch, with the station and the offset of each of its points. */
  public interface ProfileRowEncoder {
    void add(PointBatch points, double[] stations, double[] offsets);
  }

  /** Creates an encoder of a source's points, in file coordinates, as CSV rows. */
  public ProfileRowEncoder csvEncoder(
      PointSource source, List<String> names, Map<String, Integer> decimals) {
    PositionFormatter position = new PositionFormatter(decimals);
    List<ColumnFormatter> texts =
        names.stream().map(name -> ColumnFormatter.of(name, source, decimals)).toList();
    return (points, stations, offsets) -> {
      List<KeyedRow> made = new ArrayList<>();
      ByteArrayBuilder line = new ByteArrayBuilder();
      for (int i = 0; i < points.size(); i++) {
        int from = line.size();
        NumberFormatter.putRounded(stations[i], STATION_PLACES, line);
        line.put(',');
        NumberFormatter.putRounded(offsets[i], STATION_PLACES, line);
        line.put(',');
        position.put(points, i, ',', line);
        for (int column = 0; column < names.size(); column++) {
          line.put(',');
          Column values = points.find(names.get(column));
          if (values != null) {
            texts.get(column).put(values, i, line);
          }
        }
        line.put('\n');
        made.add(new KeyedRow(stations[i], Arrays.copyOfRange(line.array(), from, line.size())));
      }
      rows.add(made);
    };
  }

  /** Writes the CSV header, and the rows from {@link #csvEncoder} in order. */
  public void writeCsv(List<String> names) {
    ByteArrayBuilder out = new ByteArrayBuilder();
    out.put("station,offset,x,y,z");
    names.forEach(name -> out.put("," + CsvSyntax.quote(CsvSyntax.escapeFormula(name))));
    out.put('\n');
    rows.drain(
        line -> {
          int at = out.extend(line.length);
          System.arraycopy(line, 0, out.array(), at, line.length);
          if (out.size() > BUFFER_BYTES) {
            out.drainTo(file);
          }
        });
    out.drainTo(file);
  }

  /** Adds points for {@link #forEachPoint}, as an alternative to writing CSV. */
  public void addPoints(double[] stations, double[] heights, int count) {
    List<KeyedRow> made = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      ByteBuffer point = ByteBuffer.allocate(2 * Double.BYTES);
      made.add(
          new KeyedRow(stations[i], point.putDouble(stations[i]).putDouble(heights[i]).array()));
    }
    rows.add(made);
  }

  public void forEachPoint(ProfilePointSink sink) {
    rows.drain(
        bytes -> {
          ByteBuffer point = ByteBuffer.wrap(bytes);
          sink.accept(point.getDouble(), point.getDouble());
        });
  }

  @Override
  public void close() {
    rows.close();
  }
}
