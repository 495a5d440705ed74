package org.relievo.io.internal.source;

import java.util.List;

/** A source whose file is made of {@link Scan}s. */
public interface MultiScanSource {
  /** The scans in the file's order, empty ones too. The first call may read a sample of each. */
  List<Scan> scans();
}
