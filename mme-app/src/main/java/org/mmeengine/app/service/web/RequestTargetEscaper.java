package org.mmeengine.app.service.web;

import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.handler.codec.http.HttpRequest;
import java.util.regex.Pattern;

/**
 * Escapes what a URI may not hold, such as the brackets of the peer {@code [::1]:2123}. The server would refuse the request with
 * no word of why; now the route takes the value, or names it.
 */
final class RequestTargetEscaper extends ChannelInboundHandlerAdapter {
    private static final Pattern ILLEGAL = Pattern.compile("[^!#-;=?-Z_a-z~]|#|%(?!\\p{XDigit}{2})");

    @Override
    public void channelRead(ChannelHandlerContext context, Object message) {
        if (message instanceof HttpRequest request && request.uri().startsWith("/")) {
            request.setUri(ILLEGAL.matcher(request.uri())
                    .replaceAll(found -> "%%%02X".formatted(found.group().charAt(0) & 0xff)));
        }
        context.fireChannelRead(message);
    }
}
