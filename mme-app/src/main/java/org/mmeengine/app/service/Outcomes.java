package org.mmeengine.app.service;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.mmeengine.api.CsToPsCancelled;
import org.mmeengine.api.CsToPsCompleted;
import org.mmeengine.api.CsToPsFailed;
import org.mmeengine.api.HrpdHandoverCompleted;
import org.mmeengine.api.HrpdHandoverFailed;
import org.mmeengine.api.HrpdRedirected;
import org.mmeengine.api.HrpdRedirectionFailed;
import org.mmeengine.api.HrpdToEutranCompleted;
import org.mmeengine.api.HrpdToEutranFailed;
import org.mmeengine.api.HrpdTransferFailed;
import org.mmeengine.api.SrvccCancelled;
import org.mmeengine.api.SrvccCompleted;
import org.mmeengine.api.SrvccFailed;
import org.mmeengine.api.UeEvent;
import org.mmeengine.app.json.JsonWriter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.context.event.EventListener;

/** Logs one line for each outcome, and keeps the latest for the console. Both have the UE masked. */
final class Outcomes {
    private static final Logger LOG = LoggerFactory.getLogger(Outcomes.class);
    private static final int KEPT = 50;
    private static final Set<Class<? extends UeEvent>> TYPES = Set.of(
            SrvccCompleted.class,
            SrvccCancelled.class,
            SrvccFailed.class,
            CsToPsCompleted.class,
            CsToPsCancelled.class,
            CsToPsFailed.class,
            HrpdHandoverCompleted.class,
            HrpdHandoverFailed.class,
            HrpdRedirected.class,
            HrpdRedirectionFailed.class,
            HrpdTransferFailed.class,
            HrpdToEutranCompleted.class,
            HrpdToEutranFailed.class);

    record Outcome(Instant time, String ue, String type, String detail) {}

    private final Deque<Outcome> latest = new ArrayDeque<>();

    @EventListener
    void add(UeEvent event) {
        if (TYPES.contains(event.getClass())) {
            Outcome outcome = new Outcome(Instant.now(), event.ue().masked(), event.type(), detail(event));
            LOG.info(
                    "{} {}{}{}", outcome.type(), outcome.ue(), outcome.detail().isEmpty() ? "" : " ", outcome.detail());
            synchronized (latest) {
                latest.addFirst(outcome);
                if (latest.size() > KEPT) {
                    latest.removeLast();
                }
            }
        }
    }

    /** Its reasons, causes and flags. Lists are left out, and with them what a peer put in Private Extensions. */
    private static String detail(UeEvent event) {
        StringJoiner detail = new StringJoiner(" ");
        for (Map.Entry<String, JsonNode> field :
                JsonWriter.KEYS_HIDDEN.write(event).properties()) {
            if (field.getValue().isValueNode() && !field.getKey().equals("ue")) {
                detail.add(field.getKey() + "=" + field.getValue().asText());
            }
        }
        return detail.toString();
    }

    /** Newest first. */
    List<Outcome> latest() {
        synchronized (latest) {
            return List.copyOf(latest);
        }
    }
}
