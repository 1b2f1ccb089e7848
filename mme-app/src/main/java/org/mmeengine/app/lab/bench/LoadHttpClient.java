package org.mmeengine.app.lab.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.netty.bootstrap.Bootstrap;
import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.LineBasedFrameDecoder;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpResponse;
import io.netty.handler.codec.http.HttpResponseDecoder;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A host's side of HTTP/1.1, on one thread and lean, as it shares the cores with what it measures. Each connection has
 * one request at a time, and it opens another when all are busy.
 */
final class LoadHttpClient implements AutoCloseable {
    /** Stands for the status of a request whose connection broke. */
    static final int BROKEN = 0;

    private static final int MAX_CONNECTIONS = 1024;
    private static final int MAX_EVENT_OCTETS = 1 << 20;

    private final EventLoopGroup thread = new NioEventLoopGroup(1, new DefaultThreadFactory("load-http"));
    private final InetSocketAddress service;
    private final Deque<Connection> free = new ArrayDeque<>();
    private final Deque<Post> waiting = new ArrayDeque<>();
    private int connections;

    private record Post(String path, ByteBuf body, IntConsumer status) {}

    /** It returns once the stream of events is open, whose lines go to the reader. */
    LoadHttpClient(InetSocketAddress service, Consumer<String> reader) {
        this.service = service;
        CompletableFuture<Boolean> open = new CompletableFuture<>();
        ChannelHandler lines = new SimpleChannelInboundHandler<ByteBuf>() {
            @Override
            protected void channelRead0(ChannelHandlerContext context, ByteBuf line) {
                open.complete(true);
                reader.accept(line.toString(US_ASCII));
            }
        };
        Channel stream = connect(new LineBasedFrameDecoder(MAX_EVENT_OCTETS), lines)
                .syncUninterruptibly()
                .channel();
        // HTTP/1.0, so that the stream comes without chunks.
        String get = "GET /api/v1/events HTTP/1.0\r\nHost: localhost\r\nAccept: text/event-stream\r\n\r\n";
        stream.writeAndFlush(stream.alloc().buffer().writeBytes(get.getBytes(US_ASCII)))
                .syncUninterruptibly();
        open.orTimeout(1, TimeUnit.MINUTES).join();
        thread.execute(this::open);
    }

    private ChannelFuture connect(ChannelHandler... handlers) {
        return new Bootstrap()
                .group(thread)
                .channel(NioSocketChannel.class)
                .handler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        channel.pipeline().addLast(handlers);
                    }
                })
                .connect(service);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // the listener is all that is wanted
    private void open() {
        connections++;
        Connection connection = new Connection();
        connect(new HttpResponseDecoder(), connection).addListener(result -> {
            if (!result.isSuccess()) {
                connection.post = waiting.poll();
                connection.lost();
            }
        });
    }

    /** From any thread. An urgent one goes in front of those that wait for a connection. */
    void post(String path, ByteBuf body, boolean urgent, IntConsumer status) {
        Post post = new Post(path, body, status);
        thread.execute(() -> {
            Connection connection = free.pollFirst();
            if (connection != null) {
                connection.send(post);
                return;
            }
            if (urgent) {
                waiting.addFirst(post);
            } else {
                waiting.addLast(post);
            }
            if (connections < MAX_CONNECTIONS) {
                open();
            }
        });
    }

    private final class Connection extends SimpleChannelInboundHandler<HttpObject> {
        @Nullable
        Post post;

        private @Nullable Channel channel;
        private int status;

        @Override
        public void channelActive(ChannelHandlerContext context) {
            channel = context.channel();
            next();
        }

        private void next() {
            post = null;
            if (waiting.isEmpty()) {
                free.addFirst(this);
            } else {
                send(waiting.removeFirst());
            }
        }

        @SuppressWarnings("FutureReturnValueIgnored") // a failure closes the channel
        void send(Post next) {
            post = next;
            Channel to = requireNonNull(channel);
            int length = next.body().readableBytes();
            String head = "POST " + next.path() + " HTTP/1.1\r\nHost: localhost\r\nContent-Type: application/json\r\n"
                    + "Content-Length: " + length + "\r\n\r\n";
            ByteBuf request = to.alloc().buffer(head.length() + length);
            to.writeAndFlush(
                    request.writeBytes(head.getBytes(US_ASCII)).writeBytes(next.body(), 0, length), to.voidPromise());
        }

        @Override
        protected void channelRead0(ChannelHandlerContext context, HttpObject part) {
            if (part instanceof HttpResponse response) {
                status = response.status().code();
            }
            Post answered = post;
            if (part instanceof LastHttpContent && answered != null) {
                next();
                answered.status().accept(status);
            }
        }

        @Override
        @SuppressWarnings("FutureReturnValueIgnored") // channelInactive follows
        public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
            context.close();
        }

        @Override
        public void channelInactive(ChannelHandlerContext context) {
            lost();
        }

        void lost() {
            connections--;
            free.remove(this);
            if (post != null) {
                post.status().accept(BROKEN);
            }
        }
    }

    @Override
    public void close() {
        thread.shutdownGracefully(0, 1, TimeUnit.SECONDS).syncUninterruptibly();
    }
}
