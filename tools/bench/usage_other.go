//go:build !unix

package main

import "os"

func peakMemory(*os.ProcessState) byteCount { return 0 }

func raiseStackLimit() {}
