package org.mmeengine.app.lab.scenario.run.network;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.mmeengine.api.DnsResolver;
import org.mmeengine.app.json.Vocabulary;
import org.mmeengine.app.lab.scenario.ScenarioStep;
import org.mmeengine.app.lab.scenario.ZoneRecord;
import org.mmeengine.app.lab.scenario.run.trace.RunTrace;
import org.mmeengine.internal.check.Names;
import org.mmeengine.time.Loop;

/** Answers the engines from the scenario's zone, so that no query leaves the run. Use it on the loop. */
public final class NameServer {
    private final Loop loop;
    private final RunTrace trace;
    private final Map<String, List<ZoneRecord>> zone = new HashMap<>();
    private ScenarioStep.Reply reply = ScenarioStep.Reply.ANSWERS;
    private Duration delay = Duration.ZERO;

    public NameServer(Loop loop, RunTrace trace) {
        this.loop = loop;
        this.trace = trace;
    }

    public void load(ScenarioStep.Zone step) {
        zone.putAll(step.names());
    }

    public void behave(ScenarioStep.Dns step) {
        reply = step.reply();
        delay = step.after();
    }

    public CompletionStage<DnsResolver.Answer> lookUp(String mme, String name, DnsResolver.Type type) {
        List<ZoneRecord> records = zone.getOrDefault(name, List.of()).stream()
                .filter(record -> record.type() == type)
                .toList();
        CompletableFuture<DnsResolver.Answer> answer = new CompletableFuture<>();
        ScenarioStep.Reply how = reply;
        trace.note(
                mme,
                "asks DNS for " + type + " " + Vocabulary.shortened(name) + ": "
                        + (how == ScenarioStep.Reply.ANSWERS ? records.size() + " found" : Names.of(how)));
        Runnable finish = () -> {
            if (how == ScenarioStep.Reply.ANSWERS) {
                answer.complete(new DnsResolver.Answer(
                        records.stream().map(ZoneRecord::data).toList(),
                        records.stream()
                                .map(record -> requireNonNullElse(record.ttl(), ZoneRecord.TTL))
                                .min(Comparator.naturalOrder())
                                .orElse(ZoneRecord.TTL)));
            } else if (how == ScenarioStep.Reply.FAILS) {
                answer.completeExceptionally(new IOException("SERVFAIL"));
            }
        };
        if (delay.isZero()) {
            loop.execute(finish);
        } else {
            loop.schedule(delay, finish);
        }
        return answer;
    }
}
