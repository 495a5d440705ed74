/** The chain of post-processing effects that turns a G-buffer into a picture. */
@NullMarked
package org.relievo.viewer.internal.render.post;

import org.jspecify.annotations.NullMarked;
