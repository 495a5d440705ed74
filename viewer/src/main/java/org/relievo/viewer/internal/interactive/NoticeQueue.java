package org.relievo.viewer.internal.interactive;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.relievo.io.RelievoException;
import org.relievo.processing.internal.octree.DamagedIndexException;
import org.relievo.viewer.internal.interactive.task.FailureMessages;

/** Collects the errors and warnings that the window has yet to show. */
final class NoticeQueue {
  /** When files are opened together, at most this many errors and this many warnings are shown. */
  private static final int MAX_PER_BATCH = 3;

  private final List<ViewerEngine.Notice> waiting = new ArrayList<>();
  private final Set<String> warned = new HashSet<>();
  private int batchErrors;
  private int batchWarnings;

  /** Reports an error, except a cancellation or a damaged index, which is rebuilt silently. */
  void reportError(Throwable failure) {
    if (!(failure instanceof CancellationException || failure instanceof DamagedIndexException)) {
      add(true, FailureMessages.describe(failure));
    }
  }

  /** Adds a warning, unless it has already been given since files were last opened. */
  void warn(String text) {
    if (warned.add(text)) {
      add(false, text);
    }
  }

  /** Warns that something the user asked for was refused. This is repeated each time. */
  void warnOfRefusal(Throwable refusal) {
    if (refusal instanceof RelievoException && !(refusal instanceof DamagedIndexException)) {
      add(false, FailureMessages.describe(refusal));
    } else {
      reportError(refusal);
    }
  }

  void beginBatch() {
    warned.clear();
    batchErrors = 0;
    batchWarnings = 0;
  }

  void reportBatchError(Throwable failure) {
    if (++batchErrors <= MAX_PER_BATCH) {
      reportError(failure);
    } else if (batchErrors == MAX_PER_BATCH + 1) {
      add(true, "More files could not be opened; relievo info says why for each");
    }
  }

  void warnInBatch(String text) {
    if (++batchWarnings <= MAX_PER_BATCH) {
      warn(text);
    } else {
      warn("There are more warnings; each layer lists its own");
    }
  }

  private void add(boolean error, String text) {
    ViewerEngine.Notice notice = new ViewerEngine.Notice(error, text);
    if (!waiting.contains(notice)) {
      waiting.add(notice);
    }
  }

  List<ViewerEngine.Notice> take() {
    List<ViewerEngine.Notice> taken = List.copyOf(waiting);
    waiting.clear();
    return taken;
  }
}
