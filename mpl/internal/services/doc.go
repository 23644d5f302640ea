// Package services knows what the channels of `run` lead to: consoles, terminals and timers.
//
// No service is declared in advance. A program declares the handles that it wants, and each is recognised by its name
// and the shape of its type, whatever its protocol is called. Input is a handle with the declared types; output is what
// a service does with it, or the words for one that no service has. Checking a program takes linear time.
package services
