package com.example;

import org.mmeengine.api.EpsSecurity;
import org.mmeengine.model.Bytes;
import org.mmeengine.model.Imsi;
import org.mmeengine.model.UeId;

/** What the MME keeps of a UE: octets from its NAS Attach Request, its keys, and AVPs from the HSS. */
public record UeContext(
        byte[] identity, byte[] classmark2, byte[] codecs, EpsSecurity security, byte[] msisdn, byte[] stnSr) {
    UeId id() {
        return UeId.of(Imsi.ofNas(Bytes.of(identity)));
    }
}
