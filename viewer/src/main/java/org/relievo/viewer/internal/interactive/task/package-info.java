/** Background tasks whose results are delivered to the thread that owns the window. */
@NullMarked
package org.relievo.viewer.internal.interactive.task;

import org.jspecify.annotations.NullMarked;
