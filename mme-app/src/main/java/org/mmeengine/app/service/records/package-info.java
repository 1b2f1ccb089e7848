/** What the service remembers of attempts, for its operator: call records, traces, log lines and the last hour. */
@NullMarked
package org.mmeengine.app.service.records;

import org.jspecify.annotations.NullMarked;
