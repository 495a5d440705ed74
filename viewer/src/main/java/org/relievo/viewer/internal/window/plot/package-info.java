/** The profile of the selected section, docked beneath the picture. */
@NullMarked
package org.relievo.viewer.internal.window.plot;

import org.jspecify.annotations.NullMarked;
