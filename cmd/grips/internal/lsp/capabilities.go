package lsp

import "encoding/json"

// clientCapabilities say what the client takes. It is sent nothing else.
type clientCapabilities struct {
	Workspace struct {
		ApplyEdit bool `json:"applyEdit"`
		Edit      struct {
			DocumentChanges bool `json:"documentChanges"`
		} `json:"workspaceEdit"`
		DidChangeWatchedFiles struct {
			DynamicRegistration bool `json:"dynamicRegistration"`
		} `json:"didChangeWatchedFiles"`
		Symbol struct {
			Kinds symbolKindSet `json:"symbolKind"`
		} `json:"symbol"`
		InlayHint struct {
			Refresh bool `json:"refreshSupport"`
		} `json:"inlayHint"`
	} `json:"workspace"`
	TextDocument struct {
		Problems problemCapabilities `json:"publishDiagnostics"`
		Hover    struct {
			ContentFormat []markupKind `json:"contentFormat"`
		} `json:"hover"`
		DocumentSymbol struct {
			Hierarchical bool          `json:"hierarchicalDocumentSymbolSupport"`
			Kinds        symbolKindSet `json:"symbolKind"`
		} `json:"documentSymbol"`
		CodeAction struct {
			Literals    *struct{} `json:"codeActionLiteralSupport"`
			IsPreferred bool      `json:"isPreferredSupport"`
		} `json:"codeAction"`
		Rename struct {
			Prepare bool `json:"prepareSupport"`
		} `json:"rename"`
	} `json:"textDocument"`
}

type problemCapabilities struct {
	Related bool `json:"relatedInformation"`
	Tags    struct {
		Values []problemTag `json:"valueSet"`
	} `json:"tagSupport"`
}

type symbolKindSet struct {
	Values []symbolKind `json:"valueSet"`
}

// serverCapabilities are only ever written, so they are plain JSON.
type serverCapabilities map[string]json.RawMessage

func capabilitiesFor(client clientCapabilities) serverCapabilities {
	const yes, anyFile = `true`, `{"filters": [{"scheme": "file", "pattern": {"glob": "**/*"}}]}`
	all := map[string]string{
		"positionEncoding": `"utf-16"`,
		"textDocumentSync": `{"openClose": true, "change": 2, "save": true}`, // incremental
		"hoverProvider":    yes, "definitionProvider": yes, "referencesProvider": yes, "documentHighlightProvider": yes,
		"documentSymbolProvider": yes, "workspaceSymbolProvider": yes, "inlayHintProvider": yes, "renameProvider": yes, "codeActionProvider": yes,
		"completionProvider":     `{}`,
		"executeCommandProvider": `{"commands": ["` + applyCommand + `"]}`,
		"workspace": `{"workspaceFolders": {"supported": true, "changeNotifications": true},
			"fileOperations": {"didDelete": ` + anyFile + `, "didRename": ` + anyFile + `}}`,
	}
	if client.TextDocument.Rename.Prepare {
		all["renameProvider"] = `{"prepareProvider": true}`
	}
	if client.TextDocument.CodeAction.Literals != nil {
		all["codeActionProvider"] = `{"codeActionKinds": ["` + string(quickFix) + `"]}`
		delete(all, "executeCommandProvider")
	}
	capabilities := serverCapabilities{}
	for name, value := range all {
		capabilities[name] = json.RawMessage(value)
	}
	return capabilities
}
