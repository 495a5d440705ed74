/** Reads the Point Cloud Library's PCD, as text, binary or LZF-compressed. */
@NullMarked
package org.relievo.io.internal.format.pcd;

import org.jspecify.annotations.NullMarked;
