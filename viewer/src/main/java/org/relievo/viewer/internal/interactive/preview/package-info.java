/** Previews: fast frames for a moving view, drawn from cached octree nodes and meshes. */
@NullMarked
package org.relievo.viewer.internal.interactive.preview;

import org.jspecify.annotations.NullMarked;
