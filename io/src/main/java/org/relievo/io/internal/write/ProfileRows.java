package org.relievo.io.internal.write;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.PointSource;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.vector.CsvCells;

/** The points of a cross-section, from any threads, put in the order of their stations. */
public final class ProfileRows implements AutoCloseable {
  private static final int STATION_PLACES = 6;
  private static final int BUFFERED = 1 << 16;

  private final OutputFile file;
  private final SortedRows rows;

  /** Hears one point of the section. */
  public interface Sink {
    void accept(double station, double height);
  }

  /** Rows for a file, which take about so many bytes of memory at most. */
  public ProfileRows(OutputFile file, long memory) {
    this.file = file;
    rows = new SortedRows(memory, file.path());
  }

  /** Takes a batch, with the station and the offset of each of its points. */
  public interface Encoder {
    void add(PointBatch points, double[] stations, double[] offsets);
  }

  /** What turns a source's points, in file coordinates, into lines with these attributes. */
  public Encoder csvOf(PointSource source, List<String> names, Map<String, Integer> decimals) {
    PositionText position = new PositionText(decimals);
    List<ColumnText> texts =
        names.stream().map(name -> ColumnText.of(name, source, decimals)).toList();
    return (points, stations, offsets) -> {
      List<SortedRows.Row> made = new ArrayList<>();
      Bytes line = new Bytes();
      for (int i = 0; i < points.size(); i++) {
        int from = line.size();
        NumberText.putRounded(stations[i], STATION_PLACES, line);
        line.put(',');
        NumberText.putRounded(offsets[i], STATION_PLACES, line);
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
        made.add(
            new SortedRows.Row(stations[i], Arrays.copyOfRange(line.array(), from, line.size())));
      }
      rows.add(made);
    };
  }

  /** Writes the header, and the lines of {@link #csvOf}. */
  public void writeCsv(List<String> names) {
    Bytes out = new Bytes();
    out.put("station,offset,x,y,z");
    names.forEach(name -> out.put("," + CsvCells.quoted(CsvCells.guarded(name))));
    out.put('\n');
    rows.drain(
        line -> {
          int at = out.extend(line.length);
          System.arraycopy(line, 0, out.array(), at, line.length);
          if (out.size() > BUFFERED) {
            out.drainTo(file);
          }
        });
    out.drainTo(file);
  }

  /** Keeps points for {@link #forEachPlace} instead. */
  public void addPlaces(double[] stations, double[] heights, int count) {
    List<SortedRows.Row> made = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      byte[] bytes =
          ByteBuffer.allocate(2 * Double.BYTES)
              .putDouble(stations[i])
              .putDouble(heights[i])
              .array();
      made.add(new SortedRows.Row(stations[i], bytes));
    }
    rows.add(made);
  }

  public void forEachPlace(Sink sink) {
    rows.drain(
        bytes -> {
          ByteBuffer place = ByteBuffer.wrap(bytes);
          sink.accept(place.getDouble(), place.getDouble());
        });
  }

  @Override
  public void close() {
    rows.close();
  }
}
