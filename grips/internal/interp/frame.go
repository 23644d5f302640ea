package interp

// A frame holds the names of one call. Its first slot has the closure that was called. The integer of that slot is
// free, and holds the number of the frame's users, and above that the epoch of the last census to have counted it.
type frame []value

const (
	userBits = 40
	userMask = 1<<userBits - 1

	// Small frames are used again, which spares most calls an allocation.
	smallFrame  = 64
	spareFrames = 256 // of each size
)

// newFrame returns an empty frame, which the caller must adopt once it has filled the first slot.
func (m *machine) newFrame(slots int) frame {
	if slots < smallFrame {
		if spare := &m.frames[slots]; len(*spare) > 0 {
			f := (*spare)[len(*spare)-1]
			*spare = (*spare)[:len(*spare)-1]
			return f
		}
	}
	return m.newValues(slots)
}

// adopt makes p the only user of f, in place of its frame.
func (m *machine) adopt(p *process, f frame) {
	m.release(p)
	f[0].n, p.frame = 1, f
}

// shared counts one more user of the frame.
func (f frame) shared() frame {
	f[0].n++
	return f
}

func (m *machine) release(p *process) {
	f := p.frame
	if f == nil {
		return
	}
	p.frame = nil
	if f[0].n--; f[0].n&userMask == 0 && len(f) < smallFrame && len(m.frames[len(f)]) < spareFrames {
		clear(f)
		m.frames[len(f)] = append(m.frames[len(f)], f)
	}
}

// mark reports whether a census meets the frame for the first time.
func (f frame) mark(e epoch) bool {
	old := f[0].n
	f[0].n = old&userMask | int64(e)<<userBits
	return f[0].n != old
}
