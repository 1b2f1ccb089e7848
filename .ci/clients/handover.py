"""Uses the generated Python client. The arguments are the service's URL and a batch of events from a later release."""
import sys
from pathlib import Path

import openapi_client as mme

UE = "imsi-001010123456789"


def hand_over(client: mme.ApiClient) -> None:
    start = mme.StartSrvcc(
        target=mme.StartSrvccTarget(plmn="001-01", lac=4660, rnc_id=2748),
        container="0102030405",
        classmark2="5758a6",
        codecs="0402600400021f00",
        security=mme.StartSrvccSecurity(eksi=3, kasme="5a" * 32, nas_downlink_count=17),
        msisdn="15550100123",
        stn_sr="155501009999",
    )
    attempt = mme.CommandsApi(client).start_srvcc(UE, start).attempt
    after = 0
    events = []
    while len(events) < 2:
        batch = mme.EventsApi(client).read_events(after=str(after), ue=UE, wait="30s").events
        assert batch, f"nothing came after {events}"
        events += [event.actual_instance for event in batch]
        after = events[-1].id
    assert [type(event) for event in events] == [mme.SrvccPrepared, mme.SrvccCompleted], events
    assert all(event.attempt == attempt for event in events), events
    print("python:", *(event.type for event in events))


def read_later_release(batch: str) -> None:
    unknown, failed, requested = (event.actual_instance for event in mme.ReadEvents200Response.from_json(batch).events)
    assert (type(unknown), unknown.id, unknown.type) == (mme.AnyEvent, 1, "a-later-event"), unknown
    assert (type(failed), failed.reason) == (mme.SrvccFailed, "a-later-reason"), failed
    assert requested.guti.m_tmsi == 0xFFFFFFFF, requested
    print("python:", unknown.type, failed.reason, requested.guti.m_tmsi)


hand_over(mme.ApiClient(mme.Configuration(host=sys.argv[1])))
read_later_release(Path(sys.argv[2]).read_text())
