// Package safetensors maps a file of weights into memory.
package safetensors

import (
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"unsafe"

	"github.com/edsrzf/mmap-go"
	"golang.org/x/sys/cpu"
)

// File is unmapped once it is unreachable, so whoever reads its tensors must keep it alive.
type File struct {
	tensors map[string]tensor
	data    []byte
}

type tensor struct {
	Type    string   `json:"dtype"`
	Shape   []int    `json:"shape"`
	Offsets [2]int64 `json:"data_offsets"`
}

var errDamaged = errors.New("the file is cut short, or is not in the safetensors format")

// Open maps a file and reads its table of tensors.
func Open(path string) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	if info, err := file.Stat(); err == nil && info.Size() < 8 {
		return nil, errDamaged
	}
	mapped, err := mmap.Map(file, mmap.RDONLY, 0)
	if err != nil {
		return nil, err
	}
	f := &File{}
	runtime.AddCleanup(f, func(m mmap.MMap) { _ = m.Unmap() }, mapped)
	size, rest := binary.LittleEndian.Uint64(mapped), mapped[8:]
	if size > uint64(len(rest)) || json.Unmarshal(rest[:size], &f.tensors) != nil {
		return nil, errDamaged
	}
	f.data = rest[size:]
	for _, t := range f.tensors {
		if t.Offsets[0] < 0 || t.Offsets[0] > t.Offsets[1] || t.Offsets[1] > int64(len(f.data)) {
			return nil, errDamaged
		}
	}
	return f, nil
}

// Has reports whether there is a tensor of that name.
func (f *File) Has(name string) bool {
	_, found := f.tensors[name]
	return found
}

var widths = map[string]int{"F32": 4, "F16": 2, "BF16": 2}

// Floats returns a tensor, which must have the given shape. It is a copy only if the file has it in another form.
func (f *File) Floats(name string, shape ...int) ([]float32, error) {
	t, found := f.tensors[name]
	width := widths[t.Type]
	switch {
	case !found:
		return nil, fmt.Errorf("the tensor %s is missing", name)
	case width == 0:
		return nil, fmt.Errorf("the tensor %s has the type %s; only F32, F16 and BF16 are supported", name, t.Type)
	case !slices.Equal(t.Shape, shape):
		return nil, fmt.Errorf("the tensor %s has the shape %v, but the configuration says %v", name, t.Shape, shape)
	}
	data, size := f.data[t.Offsets[0]:t.Offsets[1]], float64(width) // a float cannot overflow
	for _, n := range shape {
		size *= float64(max(n, 0))
	}
	if size == 0 || size != float64(len(data)) {
		return nil, fmt.Errorf("the tensor %s has %d bytes, which does not fit its shape %v", name, len(data), shape)
	}
	if start := unsafe.Pointer(&data[0]); width == 4 && uintptr(start)%4 == 0 && !cpu.IsBigEndian {
		return unsafe.Slice((*float32)(start), len(data)/4), nil
	}
	return convert(data, t.Type), nil
}

func convert(data []byte, from string) []float32 {
	floats := make([]float32, len(data)/widths[from])
	for i := range floats {
		switch from {
		case "F32":
			floats[i] = math.Float32frombits(binary.LittleEndian.Uint32(data[4*i:]))
		case "BF16":
			floats[i] = math.Float32frombits(uint32(binary.LittleEndian.Uint16(data[2*i:])) << 16)
		case "F16":
			// The product moves the exponent's bias from 15 to 127, and is right for subnormal numbers too.
			half := uint32(binary.LittleEndian.Uint16(data[2*i:]))
			floats[i] = math.Float32frombits(half&0x8000<<16|half&0x7fff<<13) * 0x1p112
		}
	}
	return floats
}
