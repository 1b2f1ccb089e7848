package org.mmeengine.model;

import org.mmeengine.internal.check.Check;

/**
 * Allocation and retention priority (TS 29.274 8.86).
 *
 * @param level the priority level, 1 (highest) to 15
 * @param mayPreempt the pre-emption capability; on the wire, 0 means enabled
 * @param preemptable the pre-emption vulnerability; on the wire, 0 means enabled
 */
public record Arp(int level, boolean mayPreempt, boolean preemptable) {
    public Arp {
        Check.range(level, 1, 15, "level");
    }
}
