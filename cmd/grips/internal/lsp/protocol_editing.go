package lsp

// These are the messages by which the server helps to write.

type textEdit struct {
	Range textRange `json:"range"`
	Text  string    `json:"newText"`
}

// A versionedDocument that is not open has the version null.
type versionedDocument struct {
	URI     documentURI `json:"uri"`
	Version *version    `json:"version"`
}

type documentEdit struct {
	Document versionedDocument `json:"textDocument"`
	Edits    []textEdit        `json:"edits"`
}

type workspaceEdit struct {
	Changes         map[documentURI][]textEdit `json:"changes,omitempty"`
	DocumentChanges []*documentEdit            `json:"documentChanges,omitempty"`
}

type applyEditParams struct {
	Edit *workspaceEdit `json:"edit"`
}

type completionKind int

const (
	functionItem    completionKind = 3
	constructorItem completionKind = 4
	fieldItem       completionKind = 5
	variableItem    completionKind = 6
	classItem       completionKind = 7
	interfaceItem   completionKind = 8
	keywordItem     completionKind = 14
)

type completionItem struct {
	Label  string         `json:"label"`
	Kind   completionKind `json:"kind"`
	Detail string         `json:"detail"`
	Order  string         `json:"sortText"`
	Edit   textEdit       `json:"textEdit"`
}

type completionList struct {
	IsIncomplete bool             `json:"isIncomplete"`
	Items        []completionItem `json:"items"`
}

type hintKind int

const typeHint hintKind = 1

type inlayHint struct {
	Position    position `json:"position"`
	Label       string   `json:"label"`
	Kind        hintKind `json:"kind"`
	PaddingLeft bool     `json:"paddingLeft"`
}

type actionKind string

const quickFix actionKind = "quickfix"

type codeAction struct {
	Title       string         `json:"title"`
	Kind        actionKind     `json:"kind"`
	Problems    []problem      `json:"diagnostics,omitempty"`
	IsPreferred bool           `json:"isPreferred,omitempty"`
	Edit        *workspaceEdit `json:"edit"`
}

type command struct {
	Title     string           `json:"title"`
	Name      string           `json:"command"`
	Arguments []*workspaceEdit `json:"arguments"`
}
