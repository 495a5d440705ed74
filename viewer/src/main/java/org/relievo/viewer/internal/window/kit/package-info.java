/** What every part of the window draws with: colours, fonts, small widgets and dialogs. */
@NullMarked
package org.relievo.viewer.internal.window.kit;

import org.jspecify.annotations.NullMarked;
