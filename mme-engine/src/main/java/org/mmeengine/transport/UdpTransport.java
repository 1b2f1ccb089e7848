package org.mmeengine.transport;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.FixedRecvByteBufAllocator;
import io.netty.channel.WriteBufferWaterMark;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollChannelOption;
import io.netty.channel.epoll.EpollDatagramChannel;
import io.netty.channel.epoll.EpollEventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.InternetProtocolFamily;
import io.netty.channel.socket.nio.NioDatagramChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import io.netty.util.concurrent.Future;
import io.netty.util.concurrent.Promise;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.random.RandomGenerator;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.mmeengine.time.Loop;

/** UDP on Netty: epoll where it loads, NIO elsewhere. It has one thread for sockets and timers, one for listeners, and two for a store. */
public final class UdpTransport implements Transport {
    private static final int DATAGRAM_ROOM = 65_536;
    private static final int DATAGRAMS_PER_READ = 16;
    private static final int DATAGRAMS_PER_TURN = 64;
    private static final int SOCKET_BUFFER = 4 << 20;
    private static final Duration TIMEOUT = Duration.ofSeconds(5);

    private final boolean epoll = Epoll.isAvailable();
    private final EventLoopGroup group;
    private final NettyLoop loop;

    /** Its threads start when first needed. */
    public UdpTransport() {
        DefaultThreadFactory threads = new DefaultThreadFactory("mme-loop");
        group = epoll ? new EpollEventLoopGroup(1, threads) : new NioEventLoopGroup(1, threads);
        loop = new NettyLoop(group.next());
    }

    @Override
    public Loop loop() {
        return loop;
    }

    @Override
    public RandomGenerator random() {
        return new BufferedSecureRandom();
    }

    @Override
    public Port bind(Endpoint local, Receiver receiver) {
        InternetProtocolFamily family =
                local.address().isV6() ? InternetProtocolFamily.IPv6 : InternetProtocolFamily.IPv4;
        UdpPort port = new UdpPort((from, payload) -> {
            loop.catchUp.read();
            receiver.receive(from, payload);
        });
        Bootstrap bootstrap = new Bootstrap()
                .group(group)
                .handler(port)
                .option(ChannelOption.SO_RCVBUF, SOCKET_BUFFER)
                .option(ChannelOption.SO_SNDBUF, SOCKET_BUFFER)
                .option(
                        ChannelOption.WRITE_BUFFER_WATER_MARK,
                        new WriteBufferWaterMark(SOCKET_BUFFER, 2 * SOCKET_BUFFER))
                .option(
                        ChannelOption.RCVBUF_ALLOCATOR,
                        new FixedRecvByteBufAllocator(DATAGRAM_ROOM * (epoll ? DATAGRAMS_PER_READ : 1))
                                .maxMessagesPerRead(DATAGRAMS_PER_TURN));
        if (epoll) {
            // With this option, one recvmmsg call fills the read buffer with several datagrams.
            bootstrap.option(EpollChannelOption.MAX_DATAGRAM_PAYLOAD_SIZE, DATAGRAM_ROOM);
            bootstrap.channelFactory(
                    (io.netty.channel.ChannelFactory<EpollDatagramChannel>) () -> new EpollDatagramChannel(family));
        } else {
            awaitSelect();
            bootstrap.channelFactory(
                    (io.netty.channel.ChannelFactory<NioDatagramChannel>) () -> new NioDatagramChannel(family));
        }
        ChannelFuture bound = bootstrap.bind(UdpPort.socketAddress(local)).awaitUninterruptibly();
        if (!bound.isSuccess()) {
            String message = "cannot bind UDP " + local + ": " + bound.cause().getMessage();
            throw new UncheckedIOException(message, new IOException(bound.cause()));
        }
        return port;
    }

    /** The JDK frees the port of a closed channel only at the next select. A timer that the loop itself starts runs after one. */
    private void awaitSelect() {
        Promise<Boolean> selected = group.next().newPromise();
        group.execute(() -> {
            var unused = group.schedule(
                    () -> {
                        selected.trySuccess(true);
                    },
                    1,
                    TimeUnit.MILLISECONDS);
        });
        selected.awaitUninterruptibly(TIMEOUT.toMillis());
    }

    @Override
    public boolean hasAddress(IpAddress address) {
        InetAddress ours = address.toInetAddress();
        try {
            return ours.isLoopbackAddress()
                    || ours.isAnyLocalAddress()
                    || NetworkInterface.getByInetAddress(ours) != null;
        } catch (SocketException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        loop.inbox.close();
        Future<?> ended = group.shutdownGracefully(0, TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        if (!loop.ownsCaller()) {
            ended.awaitUninterruptibly(TIMEOUT.toMillis());
        }
        loop.stopSideline(TIMEOUT);
    }
}
