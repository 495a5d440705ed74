/** The profile plot of the selected section, docked beneath the picture. */
@NullMarked
package org.relievo.viewer.internal.ui.plot;

import org.jspecify.annotations.NullMarked;
