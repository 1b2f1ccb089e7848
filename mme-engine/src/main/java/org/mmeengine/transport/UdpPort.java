package org.mmeengine.transport;

import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBufUtil;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelOption;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.socket.DatagramPacket;
import io.netty.util.concurrent.Future;
import java.net.InetSocketAddress;
import org.jspecify.annotations.Nullable;
import org.mmeengine.internal.check.Check;
import org.mmeengine.model.Endpoint;
import org.mmeengine.model.IpAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One UDP socket. What is sent during one turn of the loop leaves in one system call. */
final class UdpPort extends SimpleChannelInboundHandler<DatagramPacket> implements Transport.Port {
    private static final Logger LOG = LoggerFactory.getLogger(UdpPort.class);

    private final Transport.Receiver receiver;
    private final Runnable flush = this::flush;
    private volatile @Nullable Channel channel;
    private boolean flushDue;
    private boolean warned;

    // Datagrams come and go in runs for one peer, so the latest translation of each way is kept.
    private @Nullable Address lastSender;
    private @Nullable Address lastRecipient;

    private record Address(Endpoint endpoint, InetSocketAddress socket) {}

    UdpPort(Transport.Receiver receiver) {
        this.receiver = receiver;
    }

    static InetSocketAddress socketAddress(Endpoint endpoint) {
        return new InetSocketAddress(endpoint.address().toInetAddress(), endpoint.port());
    }

    private static Endpoint endpoint(InetSocketAddress address) {
        return new Endpoint(IpAddress.of(address.getAddress().getAddress()), address.getPort());
    }

    private Channel channel() {
        return requireNonNull(channel);
    }

    @Override
    public void handlerAdded(ChannelHandlerContext context) {
        channel = context.channel();
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, DatagramPacket packet) {
        if (lastSender == null || !lastSender.socket.equals(packet.sender())) {
            lastSender = new Address(endpoint(packet.sender()), packet.sender());
        }
        receiver.receive(lastSender.endpoint, ByteBufUtil.getBytes(packet.content()));
    }

    /** An ICMP error or an unroutable address loses one datagram, which GTP copes with. The socket stays open. */
    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        if (warned) {
            LOG.debug("UDP error", cause);
        } else {
            warned = true;
            LOG.warn(
                    "UDP error on {}; further ones are logged at DEBUG: {}",
                    context.channel().localAddress(),
                    cause.toString());
        }
    }

    @Override
    public Endpoint local() {
        return endpoint((InetSocketAddress) channel().localAddress());
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // a failed write reaches exceptionCaught
    public void send(Endpoint to, byte[] payload) {
        Channel socket = channel();
        if (!socket.isWritable()) {
            socket.flush();
            if (!socket.isWritable()) {
                return;
            }
        }
        if (lastRecipient == null || !lastRecipient.endpoint.equals(to)) {
            lastRecipient = new Address(to, socketAddress(to));
        }
        socket.write(
                new DatagramPacket(
                        socket.alloc().directBuffer(payload.length).writeBytes(payload), lastRecipient.socket),
                socket.voidPromise());
        if (!flushDue) {
            flushDue = true;
            socket.eventLoop().execute(flush);
        }
    }

    @Override
    public void mark(int dscp) {
        Check.that(
                channel().config().setOption(ChannelOption.IP_TOS, dscp << 2), "dscp", "cannot be set on this socket");
    }

    private void flush() {
        flushDue = false;
        channel().flush();
    }

    @Override
    public void close() {
        Channel socket = channel();
        if (socket.isOpen()) {
            Future<?> closed = socket.flush().close();
            if (!socket.eventLoop().inEventLoop()) {
                closed.awaitUninterruptibly();
            }
        }
    }
}
