package run

// A Meter bounds the memory in use: it adds up what is allocated, and counts what is alive only when the sum is too high.
type Meter struct {
	Allocated int64 // what was alive at the last census, and all since

	limit, nextCensus int64
}

// NewMeter returns a meter for a limit in bytes.
func NewMeter(limit int64) Meter { return Meter{limit: limit, nextCensus: limit} }

// HasRoom reports whether so many more bytes can be taken without a census.
func (m *Meter) HasRoom(bytes int64) bool { return m.Allocated+bytes <= m.nextCensus }

// Recount takes the bytes that a census has found alive. It returns the refusal if those wanted do not fit beside them.
func (m *Meter) Recount(alive, wanted int64) error {
	// A run that stays just under the limit must not be counted again and again.
	m.Allocated, m.nextCensus = alive, max(m.limit, alive+m.limit/4)
	if alive+wanted > m.limit {
		return MemoryLimit(m.limit)
	}
	return nil
}
