// Takes the place of the example's main.go: judges each case on standard input.
package main

import (
	"encoding/json"
	"os"
	"time"
)

func main() {
	var input struct {
		Keys  KeySet
		Cases []struct {
			Text  string
			Build Build
			Now   time.Time
		}
	}
	if err := json.NewDecoder(os.Stdin).Decode(&input); err != nil {
		panic(err)
	}
	var answers []any
	for _, each := range input.Cases {
		if capabilities, err := Verify(each.Text, input.Keys, each.Build, each.Now); err != nil {
			answers = append(answers, err.Error())
		} else {
			answers = append(answers, capabilities)
		}
	}
	if err := json.NewEncoder(os.Stdout).Encode(answers); err != nil {
		panic(err)
	}
}
