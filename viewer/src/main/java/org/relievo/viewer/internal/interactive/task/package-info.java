/** Work on background threads, whose results come back to the one thread that owns the window. */
@NullMarked
package org.relievo.viewer.internal.interactive.task;

import org.jspecify.annotations.NullMarked;
