version: 1
release: 11
patience: 3s
ueArrivesWithin: 10s
imsis: [001010000000001-001010000000099, 001010000000500]
msisdn: 15550100123
stnSr: 155501009999
targets:
  utran: {plmn: 001-01, lac: 0x1234, rncId: 2748}
  geran: {plmn: 001-01, lac: 0x1234, cellId: 22136}
containers:
  utran: 0102030405
  geran: 0102030405
