/** Renders frames, in tiles if need be, into images, picture files and animations. */
@NullMarked
package org.relievo.viewer.internal.render.output;

import org.jspecify.annotations.NullMarked;
