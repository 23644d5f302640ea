package lsp

import (
	"cmp"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/diag"
)

// These are the parts of the Language Server Protocol 3.17 that the server uses.

type method string

const (
	initializeMethod       method = "initialize"
	initializedMethod      method = "initialized"
	shutdownMethod         method = "shutdown"
	exitMethod             method = "exit"
	cancelMethod           method = "$/cancelRequest"
	registerMethod         method = "client/registerCapability"
	logMethod              method = "window/logMessage"
	didChangeFilesMethod   method = "workspace/didChangeWatchedFiles"
	didOpenMethod          method = "textDocument/didOpen"
	didChangeMethod        method = "textDocument/didChange"
	didSaveMethod          method = "textDocument/didSave"
	didCloseMethod         method = "textDocument/didClose"
	publishMethod          method = "textDocument/publishDiagnostics"
	hoverMethod            method = "textDocument/hover"
	definitionMethod       method = "textDocument/definition"
	referencesMethod       method = "textDocument/references"
	highlightMethod        method = "textDocument/documentHighlight"
	symbolsMethod          method = "textDocument/documentSymbol"
	completionMethod       method = "textDocument/completion"
	inlayHintMethod        method = "textDocument/inlayHint"
	codeActionMethod       method = "textDocument/codeAction"
	prepareRenameMethod    method = "textDocument/prepareRename"
	renameMethod           method = "textDocument/rename"
	searchMethod           method = "workspace/symbol"
	executeMethod          method = "workspace/executeCommand"
	applyEditMethod        method = "workspace/applyEdit"
	refreshHintsMethod     method = "workspace/inlayHint/refresh"
	didChangeFoldersMethod method = "workspace/didChangeWorkspaceFolders"
	didDeleteMethod        method = "workspace/didDeleteFiles"
	didRenameMethod        method = "workspace/didRenameFiles"
)

// The error codes that the protocol adds to those of JSON-RPC.
const (
	codeNotInitialized = -32002
	codeCancelled      = -32800
	codeFailed         = -32803
)

// A position counts from 0, and its Character counts UTF-16 units of the client's text.
type position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

func (p position) compare(other position) int {
	return cmp.Or(cmp.Compare(p.Line, other.Line), cmp.Compare(p.Character, other.Character))
}

type textRange struct {
	Start position `json:"start"`
	End   position `json:"end"`
}

type location struct {
	URI   documentURI `json:"uri"`
	Range textRange   `json:"range"`
}

type initializeParams struct {
	Capabilities clientCapabilities `json:"capabilities"`
	Process      ProcessID          `json:"processId"`
	Root         documentURI        `json:"rootUri"`
	Folders      []folder           `json:"workspaceFolders"`
	Options      struct {
		Strict     *bool `json:"strict"`
		FirstClass *bool `json:"firstClass"`
		Flow       *bool `json:"flow"`

		Allow []diagnostic.Subject `json:"allow"`
		Warn  []diagnostic.Subject `json:"warn"`
		Deny  []diagnostic.Subject `json:"deny"`
	} `json:"initializationOptions"`
}

type folder struct {
	URI documentURI `json:"uri"`
}

// workspaceParams are those of every message about the workspace. Each method reads the fields that it has.
type workspaceParams struct {
	Query   string   `json:"query"`
	Changes []folder `json:"changes"` // or files
	Event   struct {
		Added   []folder `json:"added"`
		Removed []folder `json:"removed"`
	} `json:"event"`
}

type initializeResult struct {
	Capabilities serverCapabilities `json:"capabilities"`
	ServerInfo   serverInfo         `json:"serverInfo"`
}

type serverInfo struct {
	Name    string `json:"name"`
	Version string `json:"version,omitempty"`
}

type registrationParams struct {
	Registrations []registration `json:"registrations"`
}

type registration struct {
	ID      string `json:"id"`
	Method  method `json:"method"`
	Options struct {
		Watchers []watcher `json:"watchers"`
	} `json:"registerOptions"`
}

type watcher struct {
	Glob string    `json:"globPattern"`
	Kind watchKind `json:"kind,omitempty"` // with none, all
}

type watchKind int

const creations, deletions watchKind = 1, 4

type messageType int

const errorMessage messageType = 1

type logParams struct {
	Type    messageType `json:"type"`
	Message string      `json:"message"`
}

type version int

// documentParams are those of every message about one document. Each method reads the fields that it has.
type documentParams struct {
	Document struct {
		URI        documentURI `json:"uri"`
		LanguageID string      `json:"languageId"`
		Version    version     `json:"version"`
		Text       clientText  `json:"text"`
	} `json:"textDocument"`
	Changes  []change  `json:"contentChanges"`
	Position position  `json:"position"`
	Range    textRange `json:"range"`
	NewName  string    `json:"newName"`
	Context  struct {
		Only               []actionKind `json:"only"`
		IncludeDeclaration bool         `json:"includeDeclaration"`
	} `json:"context"`
}

// A change with no range replaces the whole text.
type change struct {
	Range *textRange `json:"range,omitempty"`
	Text  clientText `json:"text"`
}

type publishParams struct {
	URI         documentURI `json:"uri"`
	Version     *version    `json:"version,omitempty"`
	Diagnostics []problem   `json:"diagnostics"`
}

type severity int

const (
	errorSeverity   severity = 1
	warningSeverity severity = 2
	hintSeverity    severity = 4
)

type problemTag int

const unnecessaryTag problemTag = 1

// A problem is what the protocol calls a Diagnostic.
type problem struct {
	Range    textRange     `json:"range"`
	Severity severity      `json:"severity"`
	Code     diag.Code     `json:"code,omitempty"`
	Source   string        `json:"source"`
	Message  string        `json:"message"`
	Tags     []problemTag  `json:"tags,omitempty"`
	Related  []relatedInfo `json:"relatedInformation,omitempty"`
}

type relatedInfo struct {
	Location location `json:"location"`
	Message  string   `json:"message"`
}

type markupKind string

const (
	markdown  markupKind = "markdown"
	plainText markupKind = "plaintext"
)

type markup struct {
	Kind  markupKind `json:"kind"`
	Value string     `json:"value"`
}

type hover struct {
	Contents markup    `json:"contents"`
	Range    textRange `json:"range"`
}

type highlight struct {
	Range textRange `json:"range"`
}

type symbolKind int

const (
	classSymbol       symbolKind = 5
	methodSymbol      symbolKind = 6
	constructorSymbol symbolKind = 9
	interfaceSymbol   symbolKind = 11
	enumSymbol        symbolKind = 10
	fieldSymbol       symbolKind = 8
	functionSymbol    symbolKind = 12
	variableSymbol    symbolKind = 13
	enumMemberSymbol  symbolKind = 22
	structSymbol      symbolKind = 23
	eventSymbol       symbolKind = 24
)

type documentSymbol struct {
	Name           string            `json:"name"`
	Detail         string            `json:"detail,omitempty"`
	Kind           symbolKind        `json:"kind"`
	Range          textRange         `json:"range"`
	SelectionRange textRange         `json:"selectionRange"`
	Children       []*documentSymbol `json:"children,omitempty"`
}

// A flatSymbol is what the protocol calls a SymbolInformation.
type flatSymbol struct {
	Name      string     `json:"name"`
	Kind      symbolKind `json:"kind"`
	Location  location   `json:"location"`
	Container string     `json:"containerName,omitempty"`
}
