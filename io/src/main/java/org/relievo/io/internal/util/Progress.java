package org.relievo.io.internal.util;

/** Hears how far long work has come. It may be called from any thread. */
public interface Progress {
  Progress NONE = (step, done, total) -> {};

  void report(String step, long done, long total);
}
