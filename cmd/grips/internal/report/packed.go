package report

// A numeric is a row that is all numbers.
type numeric interface{ fields() []int32 }

// packed rows are written as source maps write theirs, in a third of the room of JSON arrays: each field is its
// difference from the last one in its column, in Base64 VLQ, and `;` ends a row. `unpack` in page/program.js reads them.
type packed[Row numeric] []Row

const base64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

// MarshalText implements [encoding.TextMarshaler].
func (rows packed[Row]) MarshalText() (text []byte, _ error) {
	var last []int64
	for _, row := range rows {
		for column, field := range row.fields() {
			if column == len(last) {
				last = append(last, 0)
			}
			text, last[column] = appendVLQ(text, int64(field)-last[column]), int64(field)
		}
		text = append(text, ';')
	}
	return text, nil
}

// appendVLQ writes five bits a digit, the lowest first, after the sign. The sixth bit says that more follow.
func appendVLQ(text []byte, n int64) []byte {
	bits := n << 1
	if n < 0 {
		bits = -n<<1 | 1
	}
	for ; bits >= 32; bits >>= 5 {
		text = append(text, base64Digits[bits&31|32])
	}
	return append(text, base64Digits[bits])
}
