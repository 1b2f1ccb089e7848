package org.mmeengine.api;

/** CS + PS: after {@link SrvccCompleted}, the voice bearer has been deleted at the SGW. */
public record VoiceBearerDeleted() implements Command {}
