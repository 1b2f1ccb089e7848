/** What several commands share: their profile, their real endpoints, and an orderly end on a signal. */
@NullMarked
package org.mmeengine.app.command;

import org.jspecify.annotations.NullMarked;
