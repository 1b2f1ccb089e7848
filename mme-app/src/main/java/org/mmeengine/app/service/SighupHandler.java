package org.mmeengine.app.service;

import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.CompletableFuture;
import org.mmeengine.app.service.access.Caller;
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
            started.join().reload(Caller.SIGNAL);
            answer("reloaded");
        } catch (Problem refusal) {
            answer(String.valueOf(refusal.getBody().getDetail()));
        }
    }

    /** A signal has no answer, so the package's {@code reload} script waits for one in the folder that systemd names. */
    private static synchronized void answer(String text) {
        String folders = System.getenv("RUNTIME_DIRECTORY");
        if (folders != null) {
            Path folder = Path.of(folders.split(":", 2)[0]);
            try {
                Path whole = Files.writeString(folder.resolve("reload.new"), text + "\n");
                Files.move(whole, folder.resolve("reload"), StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                LOG.warn("The reload's answer cannot be written: {}", e.toString());
            }
        }
    }
}
