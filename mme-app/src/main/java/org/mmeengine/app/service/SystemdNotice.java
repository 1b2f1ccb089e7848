package org.mmeengine.app.service;

import java.io.IOException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.context.event.EventListener;

/** Tells systemd that the service is ready, so that {@code systemctl start} waits for that and fails without it. */
final class SystemdNotice {
    private static final Logger LOG = LoggerFactory.getLogger(SystemdNotice.class);

    /** By systemd's own program, as Java has no Unix datagram sockets. */
    @EventListener(ApplicationReadyEvent.class)
    void ready() {
        if (System.getenv("NOTIFY_SOCKET") != null) {
            try {
                new ProcessBuilder("systemd-notify", "--ready").inheritIO().start();
            } catch (IOException e) {
                LOG.warn("systemd was not told that the service is ready: {}", e.getMessage());
            }
        }
    }
}
