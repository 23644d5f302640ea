package cli

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// urfave/cli's own completion offers no values of flags and no codes, and has a script only for fish.
var completionScripts = map[string]func([]command) string{"bash": bashCompletion, "zsh": zshCompletion, "fish": fishCompletion}

func completionCommand() command {
	return command{
		name: "completion", operands: "bash|zsh|fish", summary: "print a shell's completion script",
		description: `The script completes commands, flags and their values, codes and files.`,
		words:       slices.Sorted(maps.Keys(completionScripts)),
		examples: []example{
			{"source <(grips completion bash)", "in ~/.bashrc"},
			{"source <(grips completion zsh)", "in ~/.zshrc, after compinit"},
			{"grips completion fish | source", "in ~/.config/fish/config.fish"},
		},
		run: (*call).completion,
	}
}

func (c *call) completion() error {
	script, ok := completionScripts[strings.Join(c.operands, " ")]
	if !ok {
		return c.misuse("name one shell: bash, zsh or fish")
	}
	return c.print(verbatim(script(commands())))
}

func (c command) takesFiles() bool { return c.operands != "" && c.words == nil }

func (c command) allFlags() []flagFacts {
	var all []flagFacts
	for _, flag := range c.flags {
		all = append(all, describeFlag(flag))
	}
	return append(all, flagFacts{name: "help", usage: "describe the command"})
}

// shellQuote suits all three shells, for text without a backslash.
func shellQuote(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }

const bashScript = `# bash completion for grips
_grips() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} flags= words= files=
    if [[ $word == = ]]; then word=; elif [[ $before == = ]]; then before=${COMP_WORDS[COMP_CWORD-2]}; fi
    if ((COMP_CWORD == 1)); then
        flags='--help --version' words=%s
    else
        case ${COMP_WORDS[1]} in
%s        esac
    fi
    if [[ $word == -* ]]; then words=$flags files=; fi
    COMPREPLY=($(compgen -W "$words" -- "$word"))
    if [[ $files ]]; then compopt -o default 2>/dev/null; fi
    return 0
}
complete -F _grips grips
`

func bashCompletion(all []command) string {
	var names []string
	var cases strings.Builder
	for _, c := range all {
		var flags []string
		var values strings.Builder
		for _, flag := range c.allFlags() {
			if flags = append(flags, flag.spellings()...); flag.placeholder != "" {
				fmt.Fprintf(&values, "            %s) %s ;;\n", strings.Join(flag.spellings(), "|"), bashOffer(flag.choices, flag.takesFile))
			}
		}
		names = append(names, c.name)
		fmt.Fprintf(&cases, "        %s)\n            flags=%s\n            case $before in\n%s            *) %s ;;\n            esac ;;\n",
			c.name, shellQuote(strings.Join(flags, " ")), &values, bashOffer(c.words, c.takesFiles()))
	}
	return fmt.Sprintf(bashScript, shellQuote(strings.Join(names, " ")), &cases)
}

func bashOffer(words []string, files bool) string {
	if files {
		return "files=yes"
	}
	return "words=" + shellQuote(strings.Join(words, " "))
}

const zshScript = `#compdef grips
_grips() {
    if ((CURRENT == 2)); then
        local -a subcommands=(
%s        )
        _describe command subcommands
        return
    fi
    shift words
    ((CURRENT--))
    case $words[1] in
%s    esac
}
if [[ $funcstack[1] == _grips ]]; then _grips "$@"; else compdef _grips grips; fi
`

func zshCompletion(all []command) string {
	var names, cases strings.Builder
	for _, c := range all {
		fmt.Fprintf(&names, "            %s\n", shellQuote(c.name+":"+c.summary))
		fmt.Fprintf(&cases, "    %s) _arguments -S", c.name)
		for _, flag := range c.allFlags() {
			for _, spelling := range flag.spellings() {
				spec := fmt.Sprintf("[%s]", flag.usage)
				if flag.placeholder != "" {
					spec = fmt.Sprintf("=%s:%s:%s", spec, flag.name, zshOffer(flag.choices, flag.takesFile))
				}
				fmt.Fprintf(&cases, " \\\n        %s", shellQuote(spelling+spec))
			}
		}
		if c.operands != "" {
			fmt.Fprintf(&cases, " \\\n        %s", shellQuote("*:operand:"+zshOffer(c.words, c.takesFiles())))
		}
		cases.WriteString(" ;;\n")
	}
	return fmt.Sprintf(zshScript, &names, &cases)
}

func zshOffer(words []string, files bool) string {
	if files {
		return "_files"
	}
	return "(" + strings.Join(words, " ") + ")"
}

func fishCompletion(all []command) string {
	var out strings.Builder
	out.WriteString("# fish completion for grips\ncomplete -c grips -f\ncomplete -c grips -n __fish_use_subcommand -l version -d 'print the version'\n")
	for _, c := range all {
		fmt.Fprintf(&out, "\ncomplete -c grips -n __fish_use_subcommand -a %s -d %s\n", c.name, shellQuote(c.summary))
		within := "complete -c grips -n " + shellQuote("__fish_seen_subcommand_from "+c.name)
		if c.operands != "" {
			fmt.Fprintf(&out, "%s %s\n", within, fishOffer(c.words, c.takesFiles()))
		}
		for _, flag := range c.allFlags() {
			fmt.Fprintf(&out, "%s -l %s -d %s", within, flag.name, shellQuote(flag.usage))
			if flag.short != "" {
				out.WriteString(" -s " + flag.short)
			}
			if flag.placeholder != "" {
				out.WriteString(" -r " + fishOffer(flag.choices, flag.takesFile))
			}
			out.WriteByte('\n')
		}
	}
	return out.String()
}

func fishOffer(words []string, files bool) string {
	if files {
		return "-F"
	}
	return "-f -a " + shellQuote(strings.Join(words, " "))
}
