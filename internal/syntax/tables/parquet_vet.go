package tables

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go/encoding/thrift"
	"github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"

	"github.com/coalign/coalign/internal/diag"
)

var errBadSize = errors.New("a size in it is wrong")

// vetParquet holds the sizes that a file states to the limits, and to the truth. The library allocates whatever it is
// told to and unpacks without a bound, and a program cannot recover from running out of memory.
func vetParquet(content *io.SectionReader, check func(size int64) error) error {
	section := func(start, length int64) ([]byte, error) {
		if start < 0 || length < 0 || length > content.Size()-start {
			return nil, errBadSize
		}
		data := make([]byte, length)
		_, err := io.ReadFull(io.NewSectionReader(content, start, length), data)
		return data, err
	}
	tail, err := section(content.Size()-8, 8)
	if err != nil || string(tail[4:]) != "PAR1" {
		return refusal{diag.Errorf(0, "the Parquet data ends too early").WithHint("the file may have been cut short")}
	}
	length := int64(binary.LittleEndian.Uint32(tail))
	footer, err := section(content.Size()-8-length, length)
	if err != nil {
		return err
	}
	v := vetter{check: check}
	var metadata format.FileMetaData
	if _, err := v.decode(footer, &metadata); err != nil {
		return err
	}
	if slices.ContainsFunc(metadata.Schema, func(e format.SchemaElement) bool { return int(e.NumChildren.V) > len(metadata.Schema) }) {
		return errBadSize
	}
	for _, group := range metadata.RowGroups {
		for _, chunk := range group.Columns {
			start := chunk.MetaData.DataPageOffset
			if chunk.MetaData.DictionaryPageOffset != 0 {
				start = chunk.MetaData.DictionaryPageOffset
			}
			pages, err := section(start, chunk.MetaData.TotalCompressedSize)
			for err == nil && len(pages) > 0 {
				pages, err = v.page(pages, chunk.MetaData.Codec, chunk.MetaData.NumValues > group.NumRows)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

type vetter struct {
	check func(size int64) error
	spent int64
	zstd  *zstd.Decoder
}

func (v *vetter) spend(size int64) error {
	if size < 0 {
		return errBadSize
	}
	v.spent += size
	return v.check(v.spent)
}

// page returns what follows the first page.
func (v *vetter) page(pages []byte, codec format.CompressionCodec, hasLists bool) (rest []byte, err error) {
	var header format.PageHeader
	if pages, err = v.decode(pages, &header); err != nil {
		return nil, err
	}
	stored, size := int64(header.CompressedPageSize), int64(header.UncompressedPageSize)
	second := header.DataPageHeaderV2.V
	levels := int64(second.DefinitionLevelsByteLength) + int64(second.RepetitionLevelsByteLength)
	if levels < 0 || levels > min(stored, size) || stored > int64(len(pages)) {
		return nil, errBadSize
	}
	// A few bytes can stand for any number of values. Those of a page are decoded together, and those of a list kept.
	const decodedSize, keptSize = 8, 24
	values := int64(max(header.DataPageHeader.V.NumValues, header.DictionaryPageHeader.V.NumValues, second.NumValues))
	if err := v.check(values * decodedSize); err != nil {
		return nil, err
	}
	if hasLists {
		values *= keptSize
	}
	if err := v.spend(max(size, stored) + values); err != nil {
		return nil, err
	}
	if second.IsCompressed.Valid && !second.IsCompressed.V || levels == stored {
		codec = format.Uncompressed
	}
	return pages[stored:], v.unpacksWithin(pages[levels:stored], codec, size)
}

func (v *vetter) unpacksWithin(data []byte, codec format.CompressionCodec, size int64) (err error) {
	var content io.Reader
	switch codec {
	case format.Uncompressed:
		return nil
	case format.Snappy:
		if length, err := snappy.DecodedLen(data); err != nil || int64(length) > size {
			return errBadSize
		}
		return nil
	case format.Lz4Raw:
		_, err = lz4.UncompressBlock(data, make([]byte, size))
		return err
	case format.Gzip:
		content, err = gzip.NewReader(bytes.NewReader(data))
	case format.Brotli:
		content = brotli.NewReader(bytes.NewReader(data))
	case format.Zstd:
		if v.zstd == nil { // with a concurrency of 1 it starts no goroutines, and needs no closing
			v.zstd, _ = zstd.NewReader(nil, zstd.WithDecoderConcurrency(1))
		}
		if frame := new(zstd.Header); frame.Decode(data) == nil && frame.FrameContentSize > uint64(size) {
			return errBadSize
		}
		content, err = v.zstd, v.zstd.Reset(bytes.NewReader(data))
	default:
		return refusal{diag.Errorf(0, "the Parquet file is compressed with %s, which is not read", codec).WithHint("write it with Snappy, zstd, gzip, Brotli or raw LZ4")}
	}
	if err != nil {
		return err
	}
	length, err := io.Copy(io.Discard, io.LimitReader(content, size+1))
	if length > size {
		return errBadSize
	}
	return err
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
