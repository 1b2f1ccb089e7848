package org.mmeengine.api;

import io.soabase.recordbuilder.core.RecordBuilder;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

/** Has the compiler write a plain builder for a record, so that the record can gain a field without breaking callers. */
@RecordBuilder.Template(
        options =
                @RecordBuilder.Options(
                        enableWither = false,
                        enableGetters = false,
                        addStaticBuilder = false,
                        fileComment = ""))
@Retention(RetentionPolicy.SOURCE)
@interface WithBuilder {}
