package org.relievo.io.internal.image;

/** Takes a raster in pieces. They come row by row, and those of a row are equally high. */
public interface PixelSink {
  void write(PixelRect piece, byte[] pixels);

  /** Ends the file, which the caller then commits. */
  default void finish() {}
}
