package org.mmeengine.app.service.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.netty.util.NetUtil;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.net.InetAddress;
import java.security.MessageDigest;
import java.security.Principal;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mmeengine.app.service.settings.ApiProperties;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpStatus;
import org.springframework.web.filter.OncePerRequestFilter;

/**
 * Decides who may call. With a token, whoever shows it may. Without one the service is on loopback, where the danger
 * is a web page in the operator's browser: another origin gives itself away by Origin or Sec-Fetch-Site, a rebound DNS
 * name by Host, and a form by its content type.
 */
final class AccessFilter extends OncePerRequestFilter {
    /** Compared with the path as it was sent, so that no other spelling of a path is open. */
    private static final Set<String> OPEN = Set.of(
            "/",
            "/index.html",
            "/console.css",
            "/console.js",
            "/ladder.js",
            "/page.js",
            "/plots.js",
            "/actuator/health",
            "/actuator/health/liveness",
            "/actuator/health/readiness");

    private static final Pattern JSON = Pattern.compile("(?i)application/json\\s*(;.*)?");
    private static final Pattern BEARER = Pattern.compile("(?i)Bearer +(\\S+)");

    private final byte[] token;

    AccessFilter(ApiProperties api) {
        token = api.token().getBytes(UTF_8);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        Problem refusal = screen(request, response);
        if (refusal == null) {
            chain.doFilter(new Admitted(request), response);
        } else if (OPEN.contains(
                request.getRequestURI().substring(request.getContextPath().length()))) {
            chain.doFilter(request, response);
        } else {
            refusal.send(response);
        }
    }

    /** Sets the headers that every answer has, and gives the refusal, if the request is due one. */
    @Nullable
    Problem screen(HttpServletRequest request, HttpServletResponse response) {
        response.setHeader(
                "Content-Security-Policy",
                "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src data:; frame-ancestors 'none'");
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        Problem refusal = token.length == 0 ? unlessLocal(request) : unlessTokenShown(request);
        if (refusal == null && !declaresJson(request)) {
            refusal = new Problem(HttpStatus.UNSUPPORTED_MEDIA_TYPE, "Content-Type must be application/json");
        }
        return refusal;
    }

    /** The time that {@code isEqual} takes depends on the length of its first argument alone. */
    private @Nullable Problem unlessTokenShown(HttpServletRequest request) {
        Matcher bearer = BEARER.matcher(requireNonNullElse(request.getHeader(HttpHeaders.AUTHORIZATION), ""));
        return bearer.matches() && MessageDigest.isEqual(bearer.group(1).getBytes(UTF_8), token)
                ? null
                : new Problem(HttpStatus.UNAUTHORIZED, "Authorization must be Bearer and the value of mme.api.token");
    }

    private static @Nullable Problem unlessLocal(HttpServletRequest request) {
        InetAddress literal = NetUtil.createInetAddressFromIpAddressString(request.getServerName());
        if (literal == null ? !request.getServerName().equalsIgnoreCase("localhost") : !literal.isLoopbackAddress()) {
            return new Problem(
                    HttpStatus.FORBIDDEN, "Host must be localhost or a loopback address, unless mme.api.token is set");
        }
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        String site = requireNonNullElse(request.getHeader("Sec-Fetch-Site"), "none");
        boolean ownPage = (origin == null
                        || origin.equalsIgnoreCase(request.getScheme() + "://" + request.getHeader(HttpHeaders.HOST)))
                && (site.equals("none") || site.equals("same-origin"));
        return ownPage ? null : new Problem(HttpStatus.FORBIDDEN, "a page of another Origin may not call this service");
    }

    private static boolean declaresJson(HttpServletRequest request) {
        String type = request.getContentType();
        if (type == null) {
            return request.getContentLengthLong() <= 0 && request.getHeader(HttpHeaders.TRANSFER_ENCODING) == null;
        }
        return request.getMethod().equals("GET") || JSON.matcher(type).matches();
    }

    /** Actuator shows the details of health, which name the peers, only to a request that has a principal. */
    private static final class Admitted extends HttpServletRequestWrapper {
        Admitted(HttpServletRequest request) {
            super(request);
        }

        @Override
        public Principal getUserPrincipal() {
            return () -> "operator";
        }
    }
}
