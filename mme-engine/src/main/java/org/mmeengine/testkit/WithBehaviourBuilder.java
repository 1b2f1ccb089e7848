package org.mmeengine.testkit;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Generates the record's builder. */
@RecordBuilder.Template(
        options =
                @RecordBuilder.Options(
                        enableWither = false,
                        enableGetters = false,
                        addStaticBuilder = false,
                        fileComment = ""))
@Retention(RetentionPolicy.SOURCE)
@interface WithBehaviourBuilder {}
