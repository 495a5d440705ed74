/** PLY, in and out. Not a supported API. */
@NullMarked
package org.relievo.io.internal.ply;

import org.jspecify.annotations.NullMarked;
