package org.mmeengine.app.service.web;

import java.io.ByteArrayOutputStream;
import java.time.Duration;
import java.util.concurrent.Semaphore;
import org.mmeengine.app.json.Durations;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import org.springframework.http.HttpStatus;
import org.springframework.http.server.reactive.ServerHttpRequest;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;

/** Receives bodies, within bounds of size, time and number, so that slow senders cannot use up the memory. */
final class RequestBodies {
    private static final Logger LOG = LoggerFactory.getLogger(RequestBodies.class);

    /** Twice the hex of the largest container. */
    private static final int MAX_OCTETS = 256 * 1024;

    /** Up to this size a body is always taken. A real handover's has one or two thousand octets. */
    private static final int SMALL_OCTETS = 16 * 1024;

    private static final int MAX_LARGE_BODIES = 128;
    private static final Duration TIMEOUT = Duration.ofSeconds(10);
    private static final Duration WARNING_INTERVAL = Duration.ofMinutes(1);

    private final Semaphore largeBodies = new Semaphore(MAX_LARGE_BODIES);
    private long nextWarning = System.nanoTime();

    Mono<byte[]> read(ServerHttpRequest request, Scheduler loop) {
        if (request.getHeaders().getContentLength() > MAX_OCTETS) {
            return Mono.error(tooLarge());
        }
        return Mono.using(
                        Body::new,
                        body -> request.getBody().doOnNext(body::add).then(Mono.fromSupplier(body.octets::toByteArray)),
                        Body::release)
                .timeout(TIMEOUT, Mono.error(() -> tooSlow(request)), loop);
    }

    private static Problem tooLarge() {
        return new Problem(HttpStatus.CONTENT_TOO_LARGE, "body must have at most " + MAX_OCTETS + " octets")
                .with("field", "body");
    }

    private synchronized Problem tooSlow(ServerHttpRequest request) {
        if (System.nanoTime() - nextWarning >= 0) {
            nextWarning = System.nanoTime() + WARNING_INTERVAL.toNanos();
            LOG.warn(
                    "A body from {} did not arrive within {}, and got 408. This is logged once a minute",
                    request.getRemoteAddress(),
                    Durations.format(TIMEOUT));
        }
        return new Problem(HttpStatus.REQUEST_TIMEOUT, "body must arrive within " + Durations.format(TIMEOUT))
                .with("field", "body");
    }

    private final class Body {
        final ByteArrayOutputStream octets = new ByteArrayOutputStream();
        private boolean large;

        void add(DataBuffer part) {
            byte[] more = new byte[part.readableByteCount()];
            DataBufferUtils.release(part.read(more));
            int length = octets.size() + more.length;
            if (length > MAX_OCTETS) {
                throw tooLarge();
            }
            if (length > SMALL_OCTETS && !large) {
                large = largeBodies.tryAcquire();
                if (!large) {
                    throw new Problem(
                            HttpStatus.TOO_MANY_REQUESTS,
                            MAX_LARGE_BODIES + " bodies of more than " + SMALL_OCTETS + " octets are arriving already");
                }
            }
            octets.writeBytes(more);
        }

        void release() {
            if (large) {
                largeBodies.release();
            }
        }
    }
}
