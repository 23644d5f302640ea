package cli

import (
	"fmt"
	"os"
	"slices"
	"strings"

	"example.com/grips/internal/support/spelling"
)

// normalise puts a command's flags ahead of its operands, which is all that urfave/cli can read, and refuses unknown
// commands and flags in words of our own.
func normalise(all []command, args []string) ([]string, error) {
	if len(args) == 0 {
		return nil, usageError{problem: "no command was given; `grips check FILE` checks a program"}
	}
	switch first := args[0]; {
	case (isHelp(first) || first == "help") && len(args) > 1 && !isFlag(args[1]) && args[1] != "help":
		args = []string{args[1], "--help"}
	case isHelp(first), first == "help":
		return []string{"--help"}, nil
	case slices.Contains([]string{"--version", "-version", "-v", "-V", "version"}, first):
		return []string{"--version"}, nil
	}
	at := slices.IndexFunc(all, func(c command) bool { return c.name == args[0] })
	if at < 0 {
		return nil, unknownCommand(all, args[0])
	}
	return all[at].arrange(args[1:])
}

func (c command) arrange(args []string) ([]string, error) {
	flags, operands := []string{c.name}, []string{"--"}
	for i := 0; i < len(args); i++ {
		switch arg := args[i]; {
		case arg == "--":
			return slices.Concat(flags, operands, args[i+1:]), nil
		case isHelp(arg):
			return []string{c.name, "--help"}, nil
		case !isFlag(arg):
			operands = append(operands, arg)
		default:
			written, value, hasValue := strings.Cut(arg, "=")
			flag, err := c.flag(written)
			if err != nil {
				return nil, err
			}
			if flag.placeholder != "" && !hasValue {
				if i++; i == len(args) {
					return nil, usageError{c.name, fmt.Sprintf("%s needs a value: %s", written, flag.synopsis())}
				}
				value, hasValue = args[i], true
			}
			if flags = append(flags, "--"+flag.name); hasValue {
				flags[len(flags)-1] += "=" + value
			}
		}
	}
	return append(flags, operands...), nil
}

// isFlag leaves alone standard input, and a place in it such as -:3:7.
func isFlag(arg string) bool { return len(arg) > 1 && arg[0] == '-' && arg[1] != ':' }

func isHelp(arg string) bool { return arg == "--help" || arg == "-help" || arg == "-h" }

func (c command) flag(written string) (flagFacts, error) {
	name, names := strings.TrimPrefix(written[1:], "-"), []string{"--help"}
	for _, flag := range c.flags {
		about := describeFlag(flag)
		if about.name == name || about.short != "" && about.short == name {
			return about, nil
		}
		names = append(names, "--"+about.name)
	}
	return flagFacts{}, usageError{c.name, fmt.Sprintf("`grips %s` has no flag `%s`%s", c.name, written, didYouMean("--"+name, names))}
}

func unknownCommand(all []command, word string) error {
	if isFlag(word) {
		hint := didYouMean(word, []string{"--help", "--version"})
		if hint == "" {
			hint = "; a command's flags go after its name"
		}
		return usageError{problem: fmt.Sprintf("unknown flag `%s`%s", word, hint)}
	}
	names := make([]string, len(all))
	for i, c := range all {
		names[i] = c.name
	}
	hint := didYouMean(word, names)
	if _, err := os.Stat(word); hint == "" && err == nil {
		hint = fmt.Sprintf("; did you mean `grips check %s`?", word)
	}
	return usageError{problem: fmt.Sprintf("unknown command `%s`%s", word, hint)}
}

// didYouMean returns a clause that suggests a near spelling or the rest of a word, or "".
func didYouMean(word string, known []string) string {
	near, _ := spelling.Nearest(word, slices.Values(known))
	if at := slices.IndexFunc(known, func(k string) bool { return strings.HasPrefix(k, word) }); near == "" && at >= 0 && len(strings.TrimLeft(word, "-")) > 1 {
		near = known[at]
	}
	if near == "" {
		return ""
	}
	return fmt.Sprintf("; did you mean `%s`?", near)
}
