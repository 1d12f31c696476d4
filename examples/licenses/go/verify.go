// Checks a Tollport licence offline, with only the standard library. Copy it into your program.

package main

import (
	"crypto/ed25519"
	"encoding/base64"
	"encoding/json"
	"errors"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// Build is what your program knows of itself. Fix it, and the KeySet, when you build the program.
type Build struct {
	Product   string
	Published time.Time
	Version   string // Only the numbers: 2.1.0 for 2.1.0-rc1.
	Channel   string
}

// KeySet is the content of /.well-known/tollport-license-keys.json.
type KeySet struct {
	Keys []struct{ Kid, X string }
}

type term struct {
	ExpiresAt    *time.Time `json:"expires_at"`
	UpdatesUntil *time.Time `json:"updates_until"`
	Versions     *string
	Channels     []string
}

type claims struct {
	Aud          string
	Nbf          int64
	Exp          *int64
	GraceDays    int `json:"grace_days"`
	Terms        []term
	Capabilities map[string]any
	Later        []struct {
		After        *time.Time
		Capabilities map[string]any
	} `json:"later_capabilities"`
}

// Verify returns the capabilities that are held now, or why this build may not run.
func Verify(text string, keys KeySet, build Build, now time.Time) (map[string]any, error) {
	c, isGenuine := signedClaims(strings.Join(strings.Fields(strings.TrimPrefix(text, "\ufeff")), ""), keys)
	switch {
	case !isGenuine:
		return nil, errors.New("the licence is not genuine")
	case c.Aud != build.Product:
		return nil, errors.New("the licence is for another product")
	case now.Unix() < c.Nbf:
		return nil, errors.New("the licence has not begun: check the clock")
	case c.Exp != nil && now.Unix() >= *c.Exp:
		return nil, errors.New("the licence has expired")
	}
	isOver := func(end *time.Time) bool {
		return end != nil && !now.Before(end.UTC().AddDate(0, 0, c.GraceDays))
	}
	if !slices.ContainsFunc(c.Terms, func(t term) bool { return t.covers(build) && !isOver(t.ExpiresAt) }) {
		return nil, errors.New("the licence does not cover this build")
	}
	capabilities := c.Capabilities
	for _, later := range c.Later {
		if isOver(later.After) {
			capabilities = later.Capabilities
		}
	}
	return capabilities, nil
}

func signedClaims(token string, keys KeySet) (c claims, isGenuine bool) {
	parts := strings.Split(token, ".")
	var header struct{ Alg, Typ, Kid string }
	if len(parts) != 3 || json.Unmarshal(decode(parts[0]), &header) != nil {
		return c, false
	}
	if header.Alg != "EdDSA" || header.Typ != "tollport-license+jwt" {
		return c, false
	}
	for _, jwk := range keys.Keys {
		key := decode(jwk.X)
		if jwk.Kid == header.Kid && len(key) == ed25519.PublicKeySize &&
			ed25519.Verify(key, []byte(parts[0]+"."+parts[1]), decode(parts[2])) {
			err := json.Unmarshal(decode(parts[1]), &c)
			return c, err == nil
		}
	}
	return c, false
}

// decode returns nil for text that is not base64url.
func decode(text string) []byte {
	raw, err := base64.RawURLEncoding.DecodeString(text)
	if err != nil {
		return nil
	}
	return raw
}

// One term must cover all three. A null sets no limit, but an empty list allows nothing.
func (t term) covers(build Build) bool {
	isOutside := func(clause string) bool { return !satisfies(build.Version, clause) }
	return (t.UpdatesUntil == nil || !build.Published.After(*t.UpdatesUntil)) &&
		(t.Versions == nil || !slices.ContainsFunc(strings.Split(*t.Versions, ","), isOutside)) &&
		(t.Channels == nil || slices.Contains(t.Channels, build.Channel))
}

// A clause is like >=2, <3.1, ==2.*, !=2.0.1 or ~=2.1.
var clausePattern = regexp.MustCompile(`^([<>=!~]+)([\d.]*\d)(\.\*)?$`)

func satisfies(version, clause string) bool {
	match := clausePattern.FindStringSubmatch(clause)
	if match == nil {
		return false
	}
	ours, theirs := numbers(version), numbers(match[2])
	if ours == nil || theirs == nil {
		return false
	}
	count := max(len(ours), len(theirs))
	if match[3] != "" {
		count = len(theirs)
	}
	order := compare(ours, theirs, count)
	return map[string]bool{
		"==": order == 0, "!=": order != 0,
		"<": order < 0, "<=": order <= 0,
		">": order > 0, ">=": order >= 0,
		"~=": order >= 0 && compare(ours, theirs, len(theirs)-1) == 0,
	}[match[1]]
}

// numbers returns nil for a version that is not only numbers and dots.
func numbers(version string) (found []uint64) {
	for _, part := range strings.Split(version, ".") {
		number, err := strconv.ParseUint(part, 10, 64)
		if err != nil {
			return nil
		}
		found = append(found, number)
	}
	return found
}

// compare orders two versions by their first count numbers. One that is missing is zero.
func compare(ours, theirs []uint64, count int) int {
	a, b := make([]uint64, count), make([]uint64, count)
	copy(a, ours)
	copy(b, theirs)
	return slices.Compare(a, b)
}
