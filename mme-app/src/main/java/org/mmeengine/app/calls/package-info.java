/**
 * One summary of many calls, whatever their source: a {@link org.mmeengine.app.calls.CallRow} for each call goes into a
 * {@link org.mmeengine.app.calls.CallSummary}, which is written as text, JSON, CSV or one HTML page.
 */
@NullMarked
package org.mmeengine.app.calls;

import org.jspecify.annotations.NullMarked;
