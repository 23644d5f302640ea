package cli

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"example.com/grips/diagnostic"
	"example.com/grips/internal/level"
)

// A ruleList takes the three flags of levels in one list, since their order matters.
type ruleList struct {
	level diagnostic.Level
	rules *[]diagnostic.Rule
}

func (l ruleList) String() string { return "" }

func (l ruleList) Set(subjects string) error {
	for subject := range strings.SplitSeq(subjects, ",") {
		*l.rules = append(*l.rules, diagnostic.Rule{Level: l.level, Subject: diagnostic.Subject(strings.TrimSpace(subject))})
	}
	return nil
}

func levelFlags() []cli.Flag {
	rules := new([]diagnostic.Rule)
	flag := func(level diagnostic.Level, usage string) cli.Flag {
		return &cli.GenericFlag{Name: string(level), Usage: usage, Value: ruleList{level, rules}}
	}
	return []cli.Flag{
		flag(diagnostic.Allow, "do not show a code, or the group possible or warnings; the last level wins"),
		flag(diagnostic.Warn, "show a code or a group, but accept the program"),
		flag(diagnostic.Deny, "reject the program for a code or a group"),
	}
}

// rules returns the levels that the flags set, in their order.
func (c *call) rules() ([]diagnostic.Rule, error) {
	list, ok := c.flags.Generic(string(diagnostic.Allow)).(ruleList)
	if !ok {
		return nil, nil
	}
	for _, rule := range *list.rules {
		if !slices.Contains(level.Subjects(), rule.Subject) {
			hint := cmp.Or(didYouMean(string(rule.Subject), level.Spellings()), "; `grips explain` lists the codes")
			return nil, c.misuse(fmt.Sprintf("--%s takes a code, `possible` or `warnings`, not `%s`%s", rule.Level, rule.Subject, hint))
		}
	}
	return *list.rules, nil
}

// remarkOnStrict tells those who hope that --strict does something for Grips what does.
func (c *call) remarkOnStrict(inputs ...input) {
	if c.flags.Bool("strict") && !slices.ContainsFunc(inputs, func(in input) bool { return in.language == mplLanguage }) {
		fmt.Fprintln(c.Err, "grips: --strict is for MPL, and there is no MPL file here; `--deny warnings` makes errors of warnings")
	}
}
