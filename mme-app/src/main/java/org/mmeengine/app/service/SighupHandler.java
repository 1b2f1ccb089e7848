package org.mmeengine.app.service;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.concurrent.CompletableFuture;
import org.mmeengine.app.service.web.Problem;
import org.mmeengine.app.service.web.Reload;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes SIGHUP reload the settings. The JDK has no other way to catch a signal than {@code sun.misc}. */
final class SighupHandler {
    private static final Logger LOG = LoggerFactory.getLogger(SighupHandler.class);

    private SighupHandler() {}

    /** Call it before the start, as a SIGHUP that nobody catches ends the process. One that comes early waits. */
    static void reloads(CompletableFuture<Reload> started) {
        try {
            // By reflection, as the compiler's warning about these classes cannot be suppressed.
            Class<?> signal = Class.forName("sun.misc.Signal");
            Class<?> handler = Class.forName("sun.misc.SignalHandler");
            MethodHandle onSignal = MethodHandles.lookup()
                    .findStatic(
                            SighupHandler.class,
                            "reload",
                            MethodType.methodType(void.class, CompletableFuture.class, Object.class))
                    .bindTo(started);
            signal.getMethod("handle", signal, handler)
                    .invoke(
                            null,
                            signal.getConstructor(String.class).newInstance("HUP"),
                            MethodHandleProxies.asInterfaceInstance(handler, onSignal));
        } catch (ReflectiveOperationException notOnThisSystem) {
            LOG.debug("SIGHUP cannot be caught", notOnThisSystem);
        }
    }

    /** Each signal gets a thread of the JDK's, which does not know the jar's libraries. */
    @SuppressWarnings("unused") // by the method handle
    private static void reload(CompletableFuture<Reload> started, Object signal) {
        Thread.currentThread().setContextClassLoader(SighupHandler.class.getClassLoader());
        try {
            started.join().reload();
        } catch (Problem logged) {
            // There is no caller to tell.
        }
    }
}
