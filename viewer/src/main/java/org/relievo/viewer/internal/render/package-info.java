/** From sources and settings to a finished picture. */
@NullMarked
package org.relievo.viewer.internal.render;

import org.jspecify.annotations.NullMarked;
