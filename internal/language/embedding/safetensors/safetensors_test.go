package safetensors

import (
	"encoding/binary"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

func TestEveryTypeAtEveryAlignment(t *testing.T) {
	for padding := range 4 {
		header := `{"__metadata__": {"format": "pt"},
			"F32": {"dtype": "F32", "shape": [2], "data_offsets": [0, 8]},
			"F16": {"dtype": "F16", "shape": [2], "data_offsets": [8, 12]},
			"BF16": {"dtype": "BF16", "shape": [2], "data_offsets": [12, 16]},
			"short": {"dtype": "F32", "shape": [2], "data_offsets": [0, 4]},
			"I8": {"dtype": "I8", "shape": [2], "data_offsets": [0, 2]}}` + strings.Repeat(" ", padding)
		want := []float32{-1.5, 0x1p-24} // the least that F16 has
		data, _ := binary.Append(append(binary.LittleEndian.AppendUint64(nil, uint64(len(header))), header...), binary.LittleEndian, want)
		data, _ = binary.Append(data, binary.LittleEndian, []uint16{0xbe00, 1, 0xbfc0, 0x3380})
		path := filepath.Join(t.TempDir(), "weights")
		for _, size := range []int{0, 7, 30, len(data) - 1, len(data)} {
			if err := os.WriteFile(path, data[:size], 0o600); err != nil {
				t.Fatal(err)
			}
			if _, err := Open(path); (err == nil) != (size == len(data)) {
				t.Errorf("%d bytes of %d: %v", size, len(data), err)
			}
		}
		file, _ := Open(path)
		for name := range widths {
			if got, err := file.Floats(name, 2); !slices.Equal(got, want) {
				t.Errorf("%s: got %v, %v", name, got, err)
			}
		}
		for name, cause := range map[string]string{"short": "4 bytes", "I8": "the type I8", "other": "missing"} {
			if _, err := file.Floats(name, 2); err == nil || !strings.Contains(err.Error(), cause) {
				t.Errorf("%s: got %v", name, err)
			}
		}
		runtime.KeepAlive(file)
	}
}
