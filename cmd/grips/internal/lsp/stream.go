package lsp

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"sync"

	"github.com/sourcegraph/jsonrpc2"

	"example.com/grips/internal/source"
)

// longestMessage leaves room for the largest file with its escapes.
const longestMessage = 2 * source.MaxFileSize

// A stream frames messages. Unlike the library's own, it answers a bad one with an error and reads on.
type stream struct {
	in *bufio.Reader
	// atEnd is told why reading has ended, while messages can still be written.
	atEnd func(error)

	writing sync.Mutex
	out     io.Writer
}

// ReadObject implements [jsonrpc2.ObjectStream].
func (s *stream) ReadObject(message any) error {
	for {
		body, err := s.readBody()
		if err == nil {
			if err = decodeMessage(body, message); err == nil {
				return nil
			}
		}
		if refusal, ok := errors.AsType[*jsonrpc2.Error](err); ok {
			err = s.refuse(body, refusal)
		}
		if err != nil {
			s.atEnd(err)
			return err
		}
	}
}

// lengthHeader may follow other bytes on its line: those are the rest of a message whose length was wrong.
var lengthHeader = regexp.MustCompile(`(?i)content-length:[ \t]*([0-9]+)\s*$`)

func (s *stream) readBody() ([]byte, error) {
	length, hasHeaders := int64(-1), false
	for {
		line, err := s.readLine()
		if err != nil {
			return nil, err
		}
		isBlank := len(bytes.TrimSpace(line)) == 0
		if isBlank && hasHeaders {
			break
		}
		hasHeaders = !isBlank
		if found := lengthHeader.FindSubmatch(line); found != nil {
			length, _ = strconv.ParseInt(string(found[1]), 10, 64) // Too many digits give the largest value.
		}
	}
	if length < 0 || length > longestMessage {
		return nil, &jsonrpc2.Error{Code: jsonrpc2.CodeParseError, Message: fmt.Sprintf("a message needs a Content-Length of at most %d", longestMessage)}
	}
	var body bytes.Buffer
	_, err := io.CopyN(&body, s.in, length)
	return body.Bytes(), err
}

// readLine returns the end of the next line, however long that is.
func (s *stream) readLine() ([]byte, error) {
	const kept = 256
	var line []byte
	for {
		piece, err := s.in.ReadSlice('\n')
		line = append(line, piece...)
		line = line[max(0, len(line)-kept):]
		if !errors.Is(err, bufio.ErrBufferFull) {
			return line, err
		}
	}
}

func decodeMessage(body []byte, message any) error {
	if !json.Valid(body) {
		return &jsonrpc2.Error{Code: jsonrpc2.CodeParseError, Message: "the message is not JSON"}
	}
	if bytes.TrimSpace(body)[0] != '{' || json.Unmarshal(withDisguisedID(body), message) != nil {
		return &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidRequest, Message: "the message is not a request, a notification or a response"}
	}
	return nil
}

// refuse answers by itself, because the library cannot write the null ID of a message whose own is unreadable.
func (s *stream) refuse(body []byte, reason *jsonrpc2.Error) error {
	var request struct{ ID *jsonrpc2.ID }
	if json.Unmarshal(withDisguisedID(body), &request) != nil {
		request.ID = nil
	}
	return s.WriteObject(struct {
		Version string          `json:"jsonrpc"`
		ID      *jsonrpc2.ID    `json:"id"`
		Error   *jsonrpc2.Error `json:"error"`
	}{"2.0", request.ID, reason})
}

// WriteObject implements [jsonrpc2.ObjectStream].
func (s *stream) WriteObject(message any) error {
	body, err := json.Marshal(message)
	if err != nil {
		return err
	}
	body = withTrueID(body)
	s.writing.Lock()
	defer s.writing.Unlock()
	_, err = fmt.Fprintf(s.out, "Content-Length: %d\r\n\r\n%s", len(body), body)
	return err
}

// Close implements [jsonrpc2.ObjectStream]. The two ends belong to the caller of [Serve].
func (s *stream) Close() error { return nil }
