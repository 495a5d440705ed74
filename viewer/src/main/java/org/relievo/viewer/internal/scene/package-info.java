/** The open sources as one scene: filtered, in one working frame, and streamed on all cores. */
@NullMarked
package org.relievo.viewer.internal.scene;

import org.jspecify.annotations.NullMarked;
