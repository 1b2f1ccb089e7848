package org.mmeengine.internal.check;

import java.util.List;

/** A bean by which an application that owns all of its settings widens the auto-configuration's check of them. */
public interface SettingsRules {
    /** Its own {@code @ConfigurationProperties} records under {@code mme}, to be checked as the engine's are. */
    List<Class<?>> records();

    /** The settings that a key outside {@code mme} may have been meant for, the likeliest first. */
    List<String> meantBy(String key);
}
