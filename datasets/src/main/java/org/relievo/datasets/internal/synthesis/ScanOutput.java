package org.relievo.datasets.internal.synthesis;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attributes;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;

/** Collects simulated points into a batch, and passes it to a sink whenever it is full. */
public final class ScanOutput {
  private final PointBatch batch;
  private final Consumer<PointBatch> sink;
  private final @Nullable Column red;
  private final @Nullable Column green;
  private final @Nullable Column blue;
  private final @Nullable Column intensity;
  private final @Nullable Column classification;
  private final @Nullable Column returnNumber;
  private final @Nullable Column numberOfReturns;
  private final @Nullable Column gpsTime;
  private int size;

  ScanOutput(PointBatch batch, Consumer<PointBatch> sink) {
    this.batch = batch;
    this.sink = sink;
    red = batch.find(Attributes.RED);
    green = batch.find(Attributes.GREEN);
    blue = batch.find(Attributes.BLUE);
    intensity = batch.find(Attributes.INTENSITY);
    classification = batch.find(Attributes.CLASSIFICATION);
    returnNumber = batch.find(Attributes.RETURN_NUMBER);
    numberOfReturns = batch.find(Attributes.NUMBER_OF_RETURNS);
    gpsTime = batch.find(Attributes.GPS_TIME);
  }

  /** Whether colour or intensity is being read. If not, a simulator may skip computing them. */
  public boolean needsColor() {
    return red != null || green != null || blue != null || intensity != null;
  }

  /** Sets the class, return numbers and time of the point that {@link #add} takes next. */
  public void setReturn(int asprsClass, int number, int outOf, double time) {
    put(classification, asprsClass);
    put(returnNumber, number);
    put(numberOfReturns, outOf);
    if (gpsTime != null) {
      gpsTime.doubles()[size] = time;
    }
  }

  public void add(double x, double y, double z, SurfaceColor color) {
    batch.x()[size] = x;
    batch.y()[size] = y;
    batch.z()[size] = z;
    put(red, color.red());
    put(green, color.green());
    put(blue, color.blue());
    put(intensity, color.intensity());
    if (++size == PointBatch.PREFERRED_CAPACITY) {
      flush();
    }
  }

  void flush() {
    if (size > 0) {
      batch.setSize(size);
      size = 0;
      sink.accept(batch);
    }
  }

  private void put(@Nullable Column column, int value) {
    if (column != null) {
      column.ints()[size] = value;
    }
  }
}
