// Uses the generated Go client. The arguments are the service's URL and a batch of events from a later release.
package main

import (
	"context"
	"encoding/json"
	"fmt"
	"log"
	"math"
	"os"
	"strings"

	mme "github.com/GIT_USER_ID/GIT_REPO_ID"
)

const ue = "imsi-001010123456790"

func main() {
	configuration := mme.NewConfiguration()
	configuration.Servers[0].URL = os.Args[1]
	handOver(mme.NewAPIClient(configuration))
	readLaterRelease(os.Args[2])
}

// The handover is to HRPD, as that has a GRE key.
func handOver(client *mme.APIClient) {
	background := context.Background()
	uplink := mme.HrpdUplink{
		SectorId:         strings.Repeat("01", 16),
		Container:        "0102",
		HandoverRequired: mme.PtrBool(true),
		Pdns:             []mme.HrpdUplinkPdnsInner{{Apn: "internet", PgwAddress: "127.0.0.9", GreKey: math.MaxUint32}},
	}
	_, _, err := client.CommandsAPI.HrpdUplink(background, ue).HrpdUplink(uplink).Execute()
	must(err)
	var after int64
	for {
		batch, _, err := client.EventsAPI.ReadEvents(background).After(fmt.Sprint(after)).Ue(ue).Wait("30s").Execute()
		must(err)
		if len(batch.Events) == 0 {
			log.Fatal("the handover did not complete")
		}
		for _, event := range batch.Events {
			if event.HrpdHandoverCompleted != nil {
				fmt.Println("go:", event.HrpdHandoverCompleted.Type, "with the GRE key", uplink.Pdns[0].GreKey)
				return
			}
		}
		after = batch.GetLastId()
	}
}

func readLaterRelease(file string) {
	text, err := os.ReadFile(file)
	must(err)
	var batch mme.ReadEvents200Response
	must(json.Unmarshal(text, &batch))
	unknown, failed, guti := batch.Events[0].AnyEvent, batch.Events[1].SrvccFailed, batch.Events[2].CsToPsRequested.Guti
	if unknown.Id != 1 || failed.Reason != "a-later-reason" || guti.MTmsi != math.MaxUint32 {
		log.Fatal("misread: ", unknown, failed, guti)
	}
	fmt.Println("go:", unknown.Type, failed.Reason, guti.MTmsi)
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
