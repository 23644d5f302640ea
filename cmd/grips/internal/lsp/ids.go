package lsp

import (
	"bytes"
	"encoding/json"
	"regexp"
)

// The protocol allows a negative id, and the library does not. So inside the server it is a string that starts with a NUL.
var (
	negativeID        = regexp.MustCompile(`^-[0-9]+$`)
	mayHaveNegativeID = regexp.MustCompile(`"id"\s*:\s*-`)
	disguisedID       = regexp.MustCompile(`"id":"\\u0000(-[0-9]+)"`) // Within a string of the user's, its quotes would be escaped.
)

func disguised(id json.RawMessage) json.RawMessage {
	if negativeID.Match(id) {
		return json.RawMessage(`"\u0000` + string(id) + `"`)
	}
	return id
}

// withDisguisedID returns the message as it is, if it is no object.
func withDisguisedID(message []byte) []byte {
	var fields map[string]json.RawMessage
	if !mayHaveNegativeID.Match(message) || json.Unmarshal(message, &fields) != nil || !negativeID.Match(fields["id"]) {
		return message
	}
	fields["id"] = disguised(fields["id"])
	message, _ = json.Marshal(fields) // Each has just been read as JSON.
	return message
}

func withTrueID(message []byte) []byte {
	if !bytes.Contains(message, []byte(`\u0000`)) {
		return message
	}
	return disguisedID.ReplaceAll(message, []byte(`"id":$1`))
}
