package org.relievo.io.internal.image;

/** Receives a raster in rectangular pieces. They come row by row, with one height in each row. */
public interface PixelSink {
  void write(PixelRect piece, byte[] pixels);

  /** Ends the file, which the caller then commits. */
  default void finish() {}
}
