package equations

import (
	"example.com/grips/internal/source"
	"example.com/grips/mpl/internal/syntax"
)

// WatchChannels has the observer told, at a handle that is left blank, the present type of each of the channels.
// It is told by where the channel's name is bound.
func (g *Generator) WatchChannels(channels []*syntax.Channel) { g.watched = channels }

func (g *Generator) blankHandle(at source.Span, on *syntax.Port) {
	g.see(at, g.typeOf(on))
	for _, channel := range g.watched {
		g.see(channel.At, g.channels[channel.ID])
	}
	g.proceed(on, g.solver.Fresh())
}
