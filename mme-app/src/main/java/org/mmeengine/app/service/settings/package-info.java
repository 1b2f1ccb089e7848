/** The service's settings: their defaults and checks, and reading them again. */
@NullMarked
package org.mmeengine.app.service.settings;

import org.jspecify.annotations.NullMarked;
