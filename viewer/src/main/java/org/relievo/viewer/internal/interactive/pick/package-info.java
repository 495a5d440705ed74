/** Finds the original point, or the position on a triangle, that is under the cursor. */
@NullMarked
package org.relievo.viewer.internal.interactive.pick;

import org.jspecify.annotations.NullMarked;
