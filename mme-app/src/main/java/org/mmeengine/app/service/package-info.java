/** The {@code serve} command: its start, its signals and its word to systemd. */
@NullMarked
package org.mmeengine.app.service;

import org.jspecify.annotations.NullMarked;
