package org.mmeengine.internal.chart;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * The enum, in a chart's class, of all that the engine's own code raises for that chart. {@code MSC_FAILED} is the event {@code
 * msc-failed}. A constant with no transition, or an event that nothing raises, stops the chart from loading.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Triggers {}
