package cli

import (
	"os"

	"golang.org/x/sys/windows"
)

// enableEscapes asks a console to act on escapes. One from before Windows 10 refuses, and would print them.
func enableEscapes(console *os.File) bool {
	handle := windows.Handle(console.Fd())
	var mode uint32
	return windows.GetConsoleMode(handle, &mode) == nil &&
		windows.SetConsoleMode(handle, mode|windows.ENABLE_PROCESSED_OUTPUT|windows.ENABLE_VIRTUAL_TERMINAL_PROCESSING) == nil
}
