package org.mmeengine.api;

/** CS + PS: Forward Relocation Complete came. Hold its Acknowledge until {@link SrvccPsAcknowledgeDue}. */
public record PsRelocationCompleted() implements Command {}
