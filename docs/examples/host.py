#!/usr/bin/env python3
"""A host that hands calls over to an MSC through `mme serve`, and learns each outcome once.

    ./mme serve --simulate-peers
    python3 docs/examples/host.py imsi-001010123456789 imsi-001010123456790

Kill either program at any moment and start it again in the same way: no call is handed over twice.
It needs Python 3.8 and nothing else. Set MME_API_TOKEN if the service has a token.
"""

import argparse
import http.client
import json
import os
import sqlite3
import sys
import time
import urllib.parse
import uuid
from typing import Any, Dict, List, Optional, Set, Tuple

Json = Dict[str, Any]

# A real host takes these from S1AP Handover Required and from the UE's context.
START_SRVCC: Json = {
    "target": {"plmn": "001-01", "lac": 4660, "rncId": 2748},
    "container": "0102030405",
    "classmark2": "5758a6",
    "codecs": "0402600400021f00",
    "security": {"eksi": 3, "nasDownlinkCount": 17, "kasme": bytes(range(32)).hex()},
    "msisdn": "15550100123",
    "stnSr": "155501009999",
}
OUTCOMES = {"srvcc-completed", "srvcc-cancelled", "srvcc-failed"}

# Well within mme.limits.idempotency-window, after which the service has forgotten a key.
RESEND_SECONDS = 120

SCHEMA = """
CREATE TABLE IF NOT EXISTS calls (ue TEXT PRIMARY KEY, key TEXT, sent REAL, attempt TEXT, outcome TEXT);
CREATE TABLE IF NOT EXISTS outcomes (attempt TEXT PRIMARY KEY, type TEXT);
CREATE TABLE IF NOT EXISTS place (id INTEGER);
"""


class Retry(Exception):
    """The request may or may not have arrived. Send it again after so many seconds."""

    def __init__(self, why: object, seconds: float = 0.2) -> None:
        super().__init__(why)
        self.seconds = seconds


class Host:
    def __init__(self, url: str, name: str, state: str) -> None:
        self.url = urllib.parse.urlsplit(url)
        self.name = name
        self.db = sqlite3.connect(state)
        self.db.executescript(SCHEMA)

    def request(self, path: str, body: Optional[Json] = None, key: str = "") -> Tuple[int, Json]:
        headers = {"Content-Type": "application/json", "Idempotency-Key": key} if key else {}
        if "MME_API_TOKEN" in os.environ:
            headers["Authorization"] = "Bearer " + os.environ["MME_API_TOKEN"]
        kind = http.client.HTTPSConnection if self.url.scheme == "https" else http.client.HTTPConnection
        connection = kind(self.url.netloc, timeout=15)
        try:
            payload = None if body is None else json.dumps(body).encode()
            connection.request("GET" if body is None else "POST", "/api/v1/" + path, payload, headers)
            response = connection.getresponse()
            answer: Json = json.loads(response.read())
        except (OSError, http.client.HTTPException, ValueError) as error:
            raise Retry(error) from error
        finally:
            connection.close()
        if response.status == 429 or response.status >= 500:
            raise Retry(answer.get("detail"), float(response.getheader("Retry-After", "1")))
        return response.status, answer

    def get(self, path: str) -> Json:
        status, answer = self.request(path)
        if status == 410:
            raise Retry(answer["detail"])
        if status != 200:
            sys.exit(answer["detail"])
        return answer

    def run(self, ues: List[str]) -> None:
        # Each key is on disk before its command leaves, so that a restarted host sends the same one.
        with self.db:
            for ue in ues:
                self.db.execute("INSERT OR IGNORE INTO calls (ue, key) VALUES (?, ?)", (ue, str(uuid.uuid4())))
        while self.db.execute("SELECT 1 FROM calls WHERE outcome IS NULL").fetchone():
            try:
                # Reading comes first: it makes the named reader, and it makes room if the service refuses commands.
                self.read_events()
                self.send_commands()
            except Retry as retry:
                print("trying again:", retry, file=sys.stderr)
                time.sleep(retry.seconds)
        for ue, outcome in self.db.execute("SELECT ue, outcome FROM calls ORDER BY ue"):
            print(ue, outcome)

    def unanswered(self) -> List[Tuple[str, str, Optional[float]]]:
        return self.db.execute("SELECT ue, key, sent FROM calls WHERE attempt IS NULL AND outcome IS NULL").fetchall()

    def send_commands(self) -> None:
        for ue, key, sent in self.unanswered()[:100]:
            if sent is None:
                with self.db:
                    self.db.execute("UPDATE calls SET sent = ? WHERE ue = ?", (time.time(), ue))
            if sent is not None and time.time() - sent > RESEND_SECONDS:
                attempt, outcome = None, "unknown"
            else:
                status, answer = self.request(f"ues/{urllib.parse.quote(ue, safe='')}/start-srvcc", START_SRVCC, key)
                attempt, outcome = answer.get("attempt"), None if status == 202 else "refused: " + answer["detail"]
            with self.db:
                self.db.execute("UPDATE calls SET attempt = ?, outcome = ? WHERE ue = ?", (attempt, outcome, ue))
                self.match_outcomes()

    def read_events(self) -> None:
        place = self.db.execute("SELECT id FROM place").fetchone()
        # `after` confirms what is on our disk. A new host has no use for what happened before it came.
        query = f"after={place[0]}&wait={'0' if self.unanswered() else '5s'}" if place else "after=latest"
        status, answer = self.request(f"events?consumer={self.name}&{query}")
        if status not in (200, 410):
            sys.exit(answer["detail"])
        # One transaction holds the events and the place, so each event counts once.
        with self.db:
            if status == 410:
                print("catching up:", answer["detail"], file=sys.stderr)
                self.catch_up()
            elif answer["events"] or not place:
                self.take(answer["events"], answer.get("lastId") or answer["events"][-1]["id"])

    def take(self, events: List[Json], last_id: int) -> None:
        # A real host acts on other events here, such as by sending Handover Command for srvcc-prepared.
        self.db.executemany(
            "INSERT OR IGNORE INTO outcomes VALUES (?, ?)",
            [(event["attempt"], event["type"]) for event in events if event["type"] in OUTCOMES],
        )
        self.db.execute("DELETE FROM place")
        self.db.execute("INSERT INTO place VALUES (?)", (last_id,))
        self.match_outcomes()

    def match_outcomes(self) -> None:
        """An outcome can come before the 202 that names its attempt."""
        self.db.execute(
            "UPDATE calls SET outcome = (SELECT type FROM outcomes WHERE attempt = calls.attempt) WHERE outcome IS NULL"
        )

    def catch_up(self) -> None:
        """Events are gone. An attempt is lost if the engine no longer holds it and no kept event ends it."""
        held = self.held_attempts()
        time.sleep(1)  # for the outcomes of those that had just ended
        latest = self.get("events?after=latest")["lastId"]
        events = self.get("events?after=0")["events"]
        while events and events[-1]["id"] < latest:
            self.take(events, events[-1]["id"])
            events = self.get(f"events?after={events[-1]['id']}")["events"]
        self.take(events, events[-1]["id"] if events else latest)
        for ue, attempt in self.db.execute("SELECT ue, attempt FROM calls WHERE sent AND outcome IS NULL").fetchall():
            # A command that got no answer may have run within the gap, so it is sent again only if its UE is held.
            if ue not in held or (attempt is not None and attempt not in held[ue]):
                self.db.execute("UPDATE calls SET outcome = 'unknown' WHERE ue = ?", (ue,))

    def held_attempts(self) -> Dict[str, Set[str]]:
        held: Dict[str, Set[str]] = {}
        page: Json = {"next": ""}
        while "next" in page:
            page = self.get("ues?limit=1000&after=" + page["next"])
            for view in page["ues"]:
                held[view["ue"]] = {each["attempt"] for each in view["procedures"] if "attempt" in each}
        return held


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("ue", nargs="+", help="a UE whose call is to be handed over")
    parser.add_argument("--url", default="http://127.0.0.1:8080", help="the service")
    parser.add_argument("--name", default="example-host", help="its name as a reader of events")
    parser.add_argument("--state", default="host.db", help="its own state; delete the file to begin afresh")
    arguments = parser.parse_args()
    Host(arguments.url, arguments.name, arguments.state).run(arguments.ue)
