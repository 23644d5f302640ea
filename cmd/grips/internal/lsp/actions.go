package lsp

import (
	"context"
	"slices"

	"github.com/sourcegraph/jsonrpc2"

	"example.com/grips/cmd/grips/internal/assist"
	"example.com/grips/internal/diag"
	"example.com/grips/internal/source"
)

// applyCommand carries an edit to a client that takes no code actions, but only commands.
const applyCommand = "grips.apply"

// codeActions mends the diagnostics on the lines of the request, and those whose slip is on them.
func (q query) codeActions(ctx context.Context) ([]codeAction, error) {
	actions := []codeAction{}
	if only := q.params.Context.Only; len(only) > 0 && !slices.Contains(only, quickFix) && !slices.Contains(only, "") {
		return actions, nil
	}
	report, err := q.report(ctx)
	if err != nil {
		return actions, err
	}
	isAsked := func(span source.Span) bool {
		at, ok := q.locate(report.Sources, span)
		return ok && at.URI.name() == q.document.name && at.Range.Start.Line <= q.params.Range.End.Line && q.params.Range.Start.Line <= at.Range.End.Line
	}
	offered := map[diag.Mend]bool{}
	for _, d := range report.Diagnostics {
		for i, mend := range assist.Mends(report.Sources, d) {
			if offered[mend] || !isAsked(d.At) && (mend.At.Start == mend.At.End || !isAsked(mend.At)) {
				continue
			}
			offered[mend] = true
			edits := editsByFile{}
			edits.add(q.inputs, report.Sources, assist.Edit{At: mend.At, Text: mend.Text})
			action := codeAction{Title: source.Printable(mend.Title), Kind: quickFix, Edit: edits.forClient(q.client)}
			action.IsPreferred = i == 0 && len(d.Mends) > 0 && q.client.TextDocument.CodeAction.IsPreferred
			if isAsked(d.At) {
				action.Problems = []problem{q.problem(report.Sources, d, q.client.TextDocument.Problems)}
			}
			actions = append(actions, action)
		}
	}
	return actions, nil
}

func (q query) commands(ctx context.Context) ([]command, error) {
	actions, err := q.codeActions(ctx)
	commands := []command{}
	for _, action := range actions {
		commands = append(commands, command{action.Title, applyCommand, []*workspaceEdit{action.Edit}})
	}
	return commands, err
}

func (s *server) execute(request *jsonrpc2.Request) *jsonrpc2.Error {
	asked, err := decodeParams[command](request)
	if err != nil || asked.Name != applyCommand || len(asked.Arguments) != 1 {
		return &jsonrpc2.Error{Code: jsonrpc2.CodeInvalidParams, Message: "the only command is " + applyCommand + ", with one edit"}
	}
	if !s.capabilities.Workspace.ApplyEdit {
		return &jsonrpc2.Error{Code: codeFailed, Message: "the editor has not said that it applies edits"}
	}
	s.client.ask(applyEditMethod, applyEditParams{asked.Arguments[0]})
	s.client.reply(request.ID, nil)
	return nil
}
