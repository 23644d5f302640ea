package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"example.com/grips/cmd/grips/internal/atomicfile"
	"example.com/grips/internal/excerpt"
	"example.com/grips/internal/source"
)

const stdoutName = "standard output"

var formatOfExtension = map[string]format{
	".txt": textFormat, ".json": jsonFormat, ".sarif": sarifFormat, ".dot": dotFormat, ".gv": dotFormat,
	".svg": svgFormat, ".png": pngFormat, ".cnf": dimacsFormat, ".dimacs": dimacsFormat,
}

// An output is where a command's result goes, and in what form.
type output struct {
	call     *call
	format   format
	path     string
	stream   io.Writer   // set if the result goes to standard output or error, under whatever name
	replaces os.FileInfo // the regular file that is at path now, if any
}

// output reads --output and --format, and refuses to write over the inputs.
func (c *call) output(inputs ...input) (output, error) {
	out := output{call: c, path: c.flags.String("output")}
	if !c.flags.IsSet("output") || out.path == "-" {
		out.path, out.stream = stdoutName, c.Out
	} else if out.path == "" {
		return out, c.misuse("--output needs the name of a file")
	} else if info, err := os.Stat(out.path); err == nil {
		if out.stream = streamOf(info, c.Out, c.Err); info.Mode().IsRegular() {
			out.replaces = info
		}
	}
	for _, in := range inputs {
		for _, path := range in.paths {
			if err := out.spareFile(path); err != nil {
				return out, err
			}
		}
	}
	var err error
	if out.format, err = c.format(out.path); err == nil && out.format == pngFormat && isTerminal(out.stream) {
		err = c.misuse("a PNG is not for a terminal; name a file with -o")
	}
	return out, err
}

// streamOf finds the stream that a name such as /dev/stdout stands for. Replacing its file would undo a `>>`.
func streamOf(info os.FileInfo, streams ...io.Writer) io.Writer {
	for _, stream := range streams {
		if file, ok := stream.(*os.File); ok {
			if open, err := file.Stat(); err == nil && os.SameFile(info, open) {
				return stream
			}
		}
	}
	return nil
}

// format is the one that --format names, or else that of the path's extension, or else the command's default.
func (c *call) format(path string) (format, error) {
	named, extension := format(c.flags.String("format")), strings.ToLower(filepath.Ext(path))
	if named == "" || c.flags.IsSet("format") {
		return named, nil
	}
	var offered flagFacts
	for _, flag := range c.command.flags {
		if about := describeFlag(flag); about.name == "format" {
			offered = about
		}
	}
	implied, isKnown := formatOfExtension[extension]
	if slices.Contains(offered.choices, string(implied)) {
		return implied, nil
	}
	if isKnown && implied != textFormat || slices.Contains([]string{".pdf", ".jpg", ".jpeg", ".gif", ".html"}, extension) {
		return "", c.misuse(fmt.Sprintf("`grips %s` cannot write a %s file; its formats are %s", c.command.name, extension, offered.placeholder))
	}
	return named, nil
}

// spare refuses to write over a file that the program has included.
func (o output) spare(sources *source.Set) error {
	if o.replaces == nil || sources == nil {
		return nil
	}
	for _, file := range sources.Files() {
		if err := o.spareFile(file.Name); err != nil && !file.Builtin {
			return err
		}
	}
	return nil
}

func (o output) spareFile(path string) error {
	if o.replaces == nil {
		return nil
	}
	info, err := os.Stat(path)
	if stdin, ok := o.call.In.(*os.File); ok && path == stdinPath {
		info, err = stdin.Stat()
	}
	if err == nil && os.SameFile(info, o.replaces) {
		return fmt.Errorf("cannot write %s: it is part of the program", o.path)
	}
	return nil
}

func (o output) style() excerpt.Style { return o.call.style(o.stream) }

// write sends what produce writes to the output. If either fails, a file stays as it was.
func (o output) write(produce func(io.Writer) error) error {
	o.call.progress.stop()
	if o.stream != nil {
		return o.buffered(o.stream, produce)
	}
	file, err := atomicfile.Create(o.path)
	if err != nil {
		return cannot("write", o.path, err)
	}
	o.call.pending.Store(file)
	defer file.Abort()
	if err := o.buffered(file, produce); err != nil {
		return err
	}
	if err := o.call.ctx.Err(); err != nil {
		return err
	}
	if err := file.Commit(); err != nil {
		return cannot("write", o.path, err)
	}
	return nil
}

func (o output) buffered(w io.Writer, produce func(io.Writer) error) error {
	buffer := bufio.NewWriterSize(w, 64<<10)
	failure := produce(buffer)
	if err := buffer.Flush(); err != nil {
		return cannot("write", o.path, err)
	}
	return failure
}

// print is for the commands that have no --output.
func (c *call) print(produce func(io.Writer) error) error {
	return output{call: c, path: stdoutName, stream: c.Out}.write(produce)
}

func verbatim(text string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
}
