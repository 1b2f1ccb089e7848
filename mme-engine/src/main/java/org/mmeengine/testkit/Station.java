package org.mmeengine.testkit;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.RejectedExecutionException;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.mmeengine.api.EngineObserver;
import org.mmeengine.api.Limits;
import org.mmeengine.internal.check.Check;
import org.mmeengine.internal.codec.Message;
import org.mmeengine.internal.codec.MessageType;
import org.mmeengine.internal.gtp.GtpNode;
import org.mmeengine.internal.gtp.Request;
import org.mmeengine.internal.gtp.RequestHandler;
import org.mmeengine.internal.gtp.Retry;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.Subnet;
import org.mmeengine.time.Loop;
import org.mmeengine.time.Timer;
import org.mmeengine.transport.Transport;

/** What the simulated peers share: a socket that trusts everyone, timers that a restart forgets, and complaints. */
final class Station {
    static final Retry RETRY = new Retry(Duration.ofSeconds(1), 3);

    private static final int MAX_PROBLEMS = 100;
    private static final int MAX_MMES = 64;
    private static final List<Subnet> EVERYONE = List.of(Subnet.parse("0.0.0.0/0"), Subnet.parse("::/0"));

    final GtpNode node;
    final Loop loop;
    final RandomGenerator random;
    final ReceivedLog received = new ReceivedLog();
    private final List<String> problems = new CopyOnWriteArrayList<>();
    private final Set<Endpoint> mmes = new LinkedHashSet<>();
    private int life;

    Station(Transport transport, Endpoint bind) {
        Check.that(!bind.address().isWildcard(), "bind", "must be one address, as the peer announces it");
        loop = transport.loop();
        random = transport.random();
        // An MME repeats a request for a few seconds only.
        Limits limits = Limits.builder()
                .duplicateWindow(Duration.ofSeconds(10))
                .duplicateCache(4_000_000)
                .build();
        node = new GtpNode(transport, bind, limits, EVERYONE, new Complaints(), event -> {}, () -> false);
    }

    static void checkDelay(@Nullable Duration delay, String field) {
        Check.that(
                delay == null || (!delay.isNegative() && delay.toHours() < 24),
                field,
                "must be 0 or more, and less than 24h");
    }

    void start(RequestHandler service, MessageType... requests) {
        node.serve(
                new RequestHandler() {
                    @Override
                    public void serve(Request request) {
                        if (mmes.size() < MAX_MMES) {
                            mmes.add(request.from());
                        }
                        service.serve(request);
                    }

                    @Override
                    public int peerTeid(Message faulty) {
                        problem("a " + faulty.type().title() + " broke the rules of its table");
                        return 0;
                    }
                },
                requests);
        node.bind();
        await(() -> node.start(1));
    }

    /** Runs the task now if the delay is zero, and never if a restart or the end comes first. */
    Timer after(Duration delay, Runnable task) {
        if (delay.isZero()) {
            task.run();
            return () -> {};
        }
        int scheduledIn = life;
        return loop.schedule(delay, () -> {
            if (life == scheduledIn) {
                task.run();
            }
        });
    }

    void check(boolean holds, String problem) {
        if (!holds) {
            problem(problem);
        }
    }

    void problem(String problem) {
        if (problems.size() < MAX_PROBLEMS) {
            problems.add(problem);
        }
    }

    List<String> problems() {
        return List.copyOf(problems);
    }

    /** Announces the new restart counter by Echo, as nothing else on Sv carries it. */
    void restart() {
        life++;
        node.restart();
        mmes.forEach(mme -> node.echo(mme, RETRY, result -> {}));
    }

    void close(Runnable forget) {
        try {
            await(() -> {
                life++;
                forget.run();
                node.close();
            });
        } catch (RejectedExecutionException transportIsClosed) {
            // It has closed the socket.
        }
    }

    private void await(Runnable task) {
        CompletableFuture<Void> done = CompletableFuture.runAsync(task, loop);
        if (!loop.ownsCaller()) {
            done.join();
        }
    }

    private final class Complaints implements EngineObserver {
        @Override
        public void dropped(String reason) {
            check(reason.equals("unexpected-reply"), "a datagram was dropped: " + reason);
        }
    }
}
