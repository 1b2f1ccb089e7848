package org.mmeengine.app.service;

import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/** Gives test classes one {@link LocalService} between them, as a start takes seconds. It keeps 1,000 events. */
public final class SharedService implements ParameterResolver {
    private record Held(LocalService service) implements ExtensionContext.Store.CloseableResource {
        @Override
        public void close() {
            service.close();
        }
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext test) {
        return parameter.getParameter().getType() == LocalService.class;
    }

    @Override
    public LocalService resolveParameter(ParameterContext parameter, ExtensionContext test) {
        return test.getRoot()
                .getStore(ExtensionContext.Namespace.GLOBAL)
                .getOrComputeIfAbsent(
                        Held.class, key -> new Held(LocalService.start("--mme.api.event-buffer=1000")), Held.class)
                .service();
    }
}
