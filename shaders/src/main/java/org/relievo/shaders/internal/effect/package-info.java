/** Post-processing effects: the passes between the G-buffer and the finished picture. */
@NullMarked
package org.relievo.shaders.internal.effect;

import org.jspecify.annotations.NullMarked;
