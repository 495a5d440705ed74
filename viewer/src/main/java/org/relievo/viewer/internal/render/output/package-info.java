/** From sources and settings to a finished picture. */
@NullMarked
package org.relievo.viewer.internal.render.output;

import org.jspecify.annotations.NullMarked;
