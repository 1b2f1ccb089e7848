package org.mmeengine.api;

import org.mmeengine.model.Key;

/**
 * The keys that an MSC sends with a CS to PS handover (TS 29.280 6.13).
 *
 * @param ksi KSI'PS, which becomes the mapped context's key set identifier
 * @param ck CK'PS
 * @param ik IK'PS
 * @param kasme K'ASME, which is CK'PS followed by IK'PS (TS 24.301 4.4.2.5)
 */
public record MappedSecurity(int ksi, Key ck, Key ik, Key kasme) {}
