package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"example.com/grips/cmd/grips/internal/lsp"
)

func lspCommand() command {
	return command{
		name: "lsp", summary: "serve an editor, on standard input and output",
		description: `The language server. An open file is a program by itself, unless a folder above it
holds a file grips.root: then that folder's .grips files are one program.`,
		flags: append(
			append(levelFlags(), dialectFlags()...), flowFlag(), switchFlag("stdio", "accepted because editors pass it; there is no other transport"),
			textFlag("clientProcessId", "PID", "end when this process, the editor, has ended"),
		),
		examples: []example{{"grips lsp --flow", "what an editor starts, here with MPL's flow analysis"}},
		run:      (*call).lsp,
	}
}

func (c *call) lsp() error {
	if len(c.operands) > 0 {
		return c.misuse("`grips lsp` takes no paths; the editor says which files are open")
	}
	rules, err := c.rules()
	if err != nil {
		return err
	}
	editor, err := strconv.Atoi(cmp.Or(c.flags.String("clientProcessId"), "0"))
	if err != nil {
		return c.misuse(fmt.Sprintf("--clientProcessId takes the number of a process, not `%s`", c.flags.String("clientProcessId")))
	}
	err = lsp.Serve(c.ctx, c.In, c.Out, lsp.Options{
		Version: version(), Strict: c.flags.Bool("strict"), FirstClass: c.flags.Bool("first-class"), Flow: c.flags.Bool("flow"), Levels: rules,
		Client: lsp.ProcessID(editor),
	})
	if errors.Is(err, lsp.ErrNoShutdown) {
		return errRejected // the protocol asks for status 1
	}
	return err
}
