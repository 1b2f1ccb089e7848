package com.example;

/** An S1AP Handover Required towards UTRAN, as the MME's decoder gives it. */
public record HandoverRequired(byte[] plmn, int lac, int rncId, byte[] container) {}
