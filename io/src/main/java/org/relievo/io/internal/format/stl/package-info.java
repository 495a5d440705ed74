/** Reads binary and ASCII STL meshes. */
@NullMarked
package org.relievo.io.internal.format.stl;

import org.jspecify.annotations.NullMarked;
