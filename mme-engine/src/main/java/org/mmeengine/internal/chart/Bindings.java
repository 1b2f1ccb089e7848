package org.mmeengine.internal.chart;

import java.lang.annotation.Annotation;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import org.jspecify.annotations.Nullable;

/** The {@link Guard} and {@link Action} methods of a class, by name. */
final class Bindings {
    private final Class<?> type;
    private final Map<String, MethodHandle> guards;
    private final Map<String, MethodHandle> actions;
    private final Set<String> unused = new ConcurrentSkipListSet<>();

    interface Condition {
        boolean holds(Instance instance, @Nullable Object payload) throws Throwable;
    }

    interface Effect {
        void apply(Instance instance, @Nullable Object payload) throws Throwable;
    }

    /** @throws IllegalArgumentException if the chart names a method that the class lacks, or leaves one unused */
    Bindings(Class<? extends Instance> type, Chart chart) {
        this.type = type;
        guards = methods(Guard.class, boolean.class);
        actions = methods(Action.class, void.class);
        for (Chart.Transition transition : chart.transitions()) {
            guard(transition.guard());
            actions(transition.actions());
        }
        for (Chart.State state : chart.states()) {
            actions(state.onEntry());
            actions(state.onExit());
        }
        if (!unused.isEmpty()) {
            throw new IllegalArgumentException("the chart does not use " + unused + " of " + type.getSimpleName());
        }
    }

    private Map<String, MethodHandle> methods(Class<? extends Annotation> mark, Class<?> result) {
        Map<String, MethodHandle> methods = new HashMap<>();
        for (Method method : type.getDeclaredMethods()) {
            if (method.isAnnotationPresent(mark)) {
                MethodHandle handle = handle(method);
                if (method.getParameterCount() == 0) {
                    handle = MethodHandles.dropArguments(handle, 1, Object.class);
                }
                methods.put(
                        method.getName(), handle.asType(MethodType.methodType(result, Instance.class, Object.class)));
                unused.add(method.getName());
            }
        }
        return methods;
    }

    private MethodHandle handle(Method method) {
        try {
            return MethodHandles.privateLookupIn(type, MethodHandles.lookup()).unreflect(method);
        } catch (IllegalAccessException e) {
            throw new IllegalArgumentException(method + " cannot be called", e);
        }
    }

    /** With no name, one that always holds. */
    Condition guard(@Nullable String name) {
        if (name == null) {
            return (instance, payload) -> true;
        }
        MethodHandle method = find(guards, "@Guard", name);
        return (instance, payload) -> (boolean) method.invokeExact(instance, payload);
    }

    List<Effect> actions(List<String> names) {
        return names.stream().map(this::action).toList();
    }

    private Effect action(String name) {
        MethodHandle method = find(actions, "@Action", name);
        return (instance, payload) -> {
            method.invokeExact(instance, payload);
        };
    }

    private MethodHandle find(Map<String, MethodHandle> methods, String kind, String name) {
        MethodHandle method = methods.get(name);
        if (method == null) {
            throw new IllegalArgumentException(type.getSimpleName() + " has no " + kind + " " + name);
        }
        unused.remove(name);
        return method;
    }
}
