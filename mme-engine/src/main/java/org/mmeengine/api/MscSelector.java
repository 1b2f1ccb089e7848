package org.mmeengine.api;

import java.util.List;
import java.util.concurrent.CompletionStage;
import org.mmeengine.model.SrvccTarget;
import org.mmeengine.model.UeId;

/**
 * Finds the MSCs for a target, by DNS for instance. The engine orders them by health, priority and weight, and trusts
 * them as peers. It calls this on its own thread, so do not block: answer later, from any thread.
 */
@FunctionalInterface
public interface MscSelector {
    /** The MSCs that may take this handover. None, or a failure, fails it with {@link FailureReason#NO_MSC}. */
    CompletionStage<List<Msc>> select(UeId ue, SrvccTarget target);
}
