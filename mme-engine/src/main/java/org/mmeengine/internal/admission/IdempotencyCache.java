package org.mmeengine.internal.admission;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.CommandRefusedException;
import org.mmeengine.api.Limits;
import org.mmeengine.api.Submission;
import org.mmeengine.internal.store.AppendLog;
import org.mmeengine.internal.store.Journal;
import org.mmeengine.internal.store.RecordKind;
import org.mmeengine.internal.store.RecordReader;
import org.mmeengine.model.Bytes;
import org.mmeengine.time.Loop;

/** The answers to commands that came with an idempotency key, oldest first. */
public final class IdempotencyCache {
    private final Loop loop;
    private final Limits limits;
    private final AppendLog stored;

    /** Only the loop changes or walks it. */
    private final Map<String, Receipt> byKey = Collections.synchronizedMap(new LinkedHashMap<>());

    private record Receipt(
            long millis,
            @Nullable Bytes digest,
            @Nullable String attempt,
            @Nullable CommandRefusedException refusal) {}

    public IdempotencyCache(Loop loop, Limits limits, Journal journal) {
        this.loop = loop;
        this.limits = limits;
        stored = journal.log(RecordKind.RECEIPTS, this::oldest);
    }

    /** Runs the command unless its key is known, and gives the first answer either way. With no digest, the UE and the kind of
     * command stand for the request; only a receipt that release 1.1.0 stored may have none. */
    public @Nullable String once(String key, Submission submission, Supplier<@Nullable String> command) {
        Bytes digest = requireNonNullElseGet(
                submission.digest(),
                () -> Bytes.of((submission.ue() + " " + submission.command().type()).getBytes(UTF_8)));
        forgetOld();
        Receipt receipt = byKey.get(key);
        if (receipt == null) {
            receipt = run(digest, command);
            byKey.put(key, receipt);
            save(key, receipt);
        } else if (receipt.digest == null ? submission.digest() != null : !receipt.digest.equals(digest)) {
            throw new CommandRefusedException(
                    CommandRefusedException.Kind.KEY_REUSED, null, "this idempotency key was used for another request");
        }
        if (receipt.refusal != null) {
            throw receipt.refusal;
        }
        return receipt.attempt;
    }

    /** Any thread may ask. */
    public boolean has(String key) {
        return byKey.containsKey(key);
    }

    private Receipt run(@Nullable Bytes digest, Supplier<@Nullable String> command) {
        long now = loop.now().toEpochMilli();
        try {
            return new Receipt(now, digest, command.get(), null);
        } catch (CommandRefusedException refusal) {
            if (isPassing(refusal)) {
                throw refusal;
            }
            return new Receipt(now, digest, null, refusal);
        }
    }

    /** Whether a refusal is for the engine's own trouble, and so says nothing of the UE and is not remembered. */
    public static boolean isPassing(CommandRefusedException refusal) {
        return refusal.kind() == CommandRefusedException.Kind.OVERLOADED
                || refusal.kind() == CommandRefusedException.Kind.UNAVAILABLE;
    }

    private void forgetOld() {
        long oldest = loop.now().minus(limits.idempotencyWindow()).toEpochMilli();
        synchronized (byKey) {
            for (Iterator<Receipt> each = byKey.values().iterator();
                    each.hasNext() && (each.next().millis < oldest || byKey.size() > limits.idempotencyKeys()); ) {
                each.remove();
            }
        }
    }

    private long oldest() {
        return size() == 0 ? Long.MAX_VALUE : byKey.values().iterator().next().millis;
    }

    public int size() {
        forgetOld();
        return byKey.size();
    }

    private void save(String key, Receipt receipt) {
        stored.add(
                receipt.millis,
                entry -> entry.text(key)
                        .value(receipt.digest)
                        .value(receipt.attempt)
                        .optional(
                                receipt.refusal,
                                (refusal, out) -> out.value(refusal.kind())
                                        .value(refusal.field() != null ? refusal.field() : refusal.state())
                                        .text(String.valueOf(refusal.getMessage()))));
    }

    public void restore() {
        stored.restore((in, millis) -> {
            String key = in.text();
            byKey.remove(key);
            byKey.put(
                    key,
                    new Receipt(
                            millis,
                            in.value(Bytes.class),
                            in.value(String.class),
                            in.optional(IdempotencyCache::refusal)));
        });
    }

    private static CommandRefusedException refusal(RecordReader in) {
        return new CommandRefusedException(
                requireNonNull(in.value(CommandRefusedException.Kind.class)), in.value(String.class), in.text());
    }
}
