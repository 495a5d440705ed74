/** The theme, fonts and basic widgets that the whole window uses. */
@NullMarked
package org.relievo.viewer.internal.ui.widget;

import org.jspecify.annotations.NullMarked;
