/** What every part of the window draws with: colours, fonts, small widgets and dialogs. */
@NullMarked
package org.relievo.viewer.internal.ui.widget;

import org.jspecify.annotations.NullMarked;
