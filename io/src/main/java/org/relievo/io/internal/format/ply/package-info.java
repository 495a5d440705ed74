/** PLY, in and out. Not a supported API. */
@NullMarked
package org.relievo.io.internal.format.ply;

import org.jspecify.annotations.NullMarked;
