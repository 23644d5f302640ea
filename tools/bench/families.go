package main

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"example.com/grips/tools/workload"
)

const ocamlFamily = "app.ml"

func gripsFamilies() (names []string) {
	for _, family := range workload.Families {
		names = append(names, family.Name)
	}
	return names
}

func mplFamilies() (names []string) {
	for _, family := range workload.MPLFamilies {
		names = append(names, family.Name)
	}
	return names
}

func familyNames() []string { return append(append(gripsFamilies(), ocamlFamily), mplFamilies()...) }

func generate(name string, lines int, seed workload.Seed, isBroken bool) (string, error) {
	for _, family := range workload.Families {
		if family.Name == name && isBroken {
			return workload.Broken(family.Generate(lines, seed)), nil
		} else if family.Name == name {
			return family.Generate(lines, seed), nil
		}
	}
	if isBroken {
		return "", fmt.Errorf("-broken is for %s", strings.Join(gripsFamilies(), ", "))
	}
	for _, family := range workload.MPLFamilies {
		if family.Name == name {
			return family.Generate(lines), nil
		}
	}
	if name == ocamlFamily {
		return workload.AppInOCaml(lines, seed), nil
	}
	return "", fmt.Errorf("there is no family %q, only %s", name, strings.Join(familyNames(), ", "))
}

// save writes a workload to a scratch file, whose extension is that of its language.
func (b *bench) save(family string, lines int, isBroken bool) (string, error) {
	program, err := generate(family, lines, workload.Seed(b.seed), isBroken)
	if err != nil {
		return "", err
	}
	name := "workload.grips"
	if family == ocamlFamily {
		name = ocamlFamily
	} else if strings.HasPrefix(family, "mpl") {
		name = "workload.mpl"
	}
	path := filepath.Join(b.scratch, name)
	return path, os.WriteFile(path, []byte(program), 0o600)
}
