package tables

import (
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"slices"

	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"

	"github.com/coalign/coalign/internal/diag"
)

var errBadSize = errors.New("a size in it is wrong")

// vetter holds the sizes that a Parquet file states to the limits, and to the truth. The library allocates whatever it
// is told to and unpacks without a bound, and a program cannot recover from running out of memory.
type vetter struct {
	content *io.SectionReader
	check   func(size int64) error
	spent   int64
	zstd    *zstd.Decoder
}

// open lets the library see the footer, and then the pages, only once they have passed.
func (v *vetter) open() (*parquet.File, error) {
	if err := v.footer(); err != nil {
		return nil, err
	}
	file, err := parquet.OpenFile(v.content, v.content.Size(), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if err != nil {
		return nil, err
	}
	columns := leavesUnder(file.Root(), nil)
	for _, group := range file.Metadata().RowGroups {
		for i, chunk := range group.Columns {
			pages, err := v.section(cmp.Or(chunk.MetaData.DictionaryPageOffset, chunk.MetaData.DataPageOffset), chunk.MetaData.TotalCompressedSize)
			for err == nil && len(pages) > 0 {
				pages, err = v.page(pages, columns[i], chunk.MetaData.Codec)
			}
			if err != nil {
				return nil, err
			}
			// The library unpacks every group as it does the first.
			if chunk.MetaData.Codec != file.Metadata().RowGroups[0].Columns[i].MetaData.Codec {
				return nil, errors.New("a column changes its compression")
			}
		}
	}
	return file, nil
}

func leavesUnder(column *parquet.Column, leaves []*parquet.Column) []*parquet.Column {
	if column.Leaf() {
		return append(leaves, column)
	}
	for _, child := range column.Columns() {
		leaves = leavesUnder(child, leaves)
	}
	return leaves
}

func (v *vetter) footer() error {
	tail, err := v.section(v.content.Size()-8, 8)
	if err != nil || string(tail[4:]) != "PAR1" {
		return refusal{diag.Errorf(0, "the Parquet data ends too early").WithHint("the file may have been cut short")}
	}
	length := int64(binary.LittleEndian.Uint32(tail))
	footer, err := v.section(v.content.Size()-8-length, length)
	if err != nil {
		return err
	}
	var metadata format.FileMetaData
	if _, err := v.decode(footer, &metadata); err != nil {
		return err
	}
	if slices.ContainsFunc(metadata.Schema, func(e format.SchemaElement) bool { return int(e.NumChildren.V) > len(metadata.Schema) }) {
		return errBadSize
	}
	return nil
}

func (v *vetter) section(start, length int64) ([]byte, error) {
	if start < 0 || length < 0 || length > v.content.Size()-start {
		return nil, errBadSize
	}
	data := make([]byte, length)
	_, err := io.ReadFull(io.NewSectionReader(v.content, start, length), data)
	return data, err
}

func (v *vetter) spend(size int64) error {
	if size < 0 {
		return errBadSize
	}
	v.spent += size
	return v.check(v.spent)
}

// decode reads the Thrift structure that data starts with, once it has seen that each list is as long as it says.
func (v *vetter) decode(data []byte, into any) (rest []byte, err error) {
	r := new(thrift.CompactProtocol).NewReaderFromBytes(data)
	if err := v.skip(r, thrift.STRUCT, 0); err != nil {
		return nil, err
	}
	return data[r.BytesRead():], thrift.Unmarshal(new(thrift.CompactProtocol), data[:r.BytesRead()], into)
}

func (v *vetter) skip(r thrift.Reader, kind thrift.Type, depth int) (err error) {
	const deepest, structureSize = 32, 256 // the format nests less than half as deep; the size is typical
	if depth > deepest {
		return errors.New("its metadata nests too deep")
	}
	switch kind {
	case thrift.TRUE, thrift.FALSE, thrift.I8:
		_, err = r.ReadInt8()
	case thrift.I16, thrift.I32, thrift.I64:
		_, err = r.ReadInt64()
	case thrift.DOUBLE:
		_, err = r.ReadFloat64()
	case thrift.BINARY:
		_, err = r.ReadBytes()
	case thrift.LIST:
		var list thrift.List
		if list, err = r.ReadList(); err == nil && list.Type == thrift.STRUCT {
			err = v.spend(int64(list.Size) * structureSize)
		}
		for ; err == nil && list.Size > 0; list.Size-- {
			err = v.skip(r, list.Type, depth+1)
		}
	case thrift.STRUCT:
		for err == nil {
			var field thrift.Field
			if field, err = r.ReadField(); err != nil || field.Type == thrift.STOP {
				break
			} else if field.Type != thrift.TRUE && field.Type != thrift.FALSE { // these are their own value
				err = v.skip(r, field.Type, depth+1)
			}
		}
	default:
		err = errors.New("its metadata has a value of an unknown type")
	}
	return err
}
