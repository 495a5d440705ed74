package org.relievo.viewer.internal.interactive;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.relievo.io.RelievoException;
import org.relievo.processing.internal.octree.DamagedIndexException;
import org.relievo.viewer.internal.interactive.task.FailureMessages;

/** What is to be told to the user. */
final class NoticeQueue {
  /** Of files that are opened together, so many have their errors told, and so many warnings. */
  private static final int MOST_TOLD = 3;

  private final List<ViewerEngine.Notice> waiting = new ArrayList<>();
  private final Set<String> warned = new HashSet<>();
  private int batchErrors;
  private int batchWarnings;

  /** A cancel is no news, and a damaged index is mended without a word. */
  void failed(Throwable failure) {
    if (!(failure instanceof CancellationException || failure instanceof DamagedIndexException)) {
      add(true, FailureMessages.describe(failure));
    }
  }

  /** Each warning is given once, until more files are opened. */
  void warn(String text) {
    if (warned.add(text)) {
      add(false, text);
    }
  }

  /** A warning that is given each time, as the answer to something that the user did. */
  void remark(Throwable refusal) {
    if (refusal instanceof RelievoException && !(refusal instanceof DamagedIndexException)) {
      add(false, FailureMessages.describe(refusal));
    } else {
      failed(refusal);
    }
  }

  void beginBatch() {
    warned.clear();
    batchErrors = 0;
    batchWarnings = 0;
  }

  void failedInBatch(Throwable failure) {
    if (++batchErrors <= MOST_TOLD) {
      failed(failure);
    } else if (batchErrors == MOST_TOLD + 1) {
      add(true, "More files could not be opened; relievo info says why for each");
    }
  }

  void warnInBatch(String text) {
    if (++batchWarnings <= MOST_TOLD) {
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
