// Tries the verifier: go run . KEYS.json LICENSE PRODUCT PUBLISHED VERSION CHANNEL
package main

import (
	"encoding/json"
	"log"
	"os"
	"time"
)

func main() {
	log.SetFlags(0)
	if len(os.Args) != 7 {
		log.Fatal("give KEYS.json LICENSE PRODUCT PUBLISHED VERSION CHANNEL")
	}
	var keys KeySet
	if err := json.Unmarshal(must(os.ReadFile(os.Args[1])), &keys); err != nil {
		log.Fatal(err)
	}
	text := string(must(os.ReadFile(os.Args[2])))
	build := Build{os.Args[3], must(time.Parse(time.RFC3339, os.Args[4])), os.Args[5], os.Args[6]}
	capabilities := must(Verify(text, keys, build, time.Now()))
	must(os.Stdout.Write(append(must(json.Marshal(capabilities)), '\n')))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}
