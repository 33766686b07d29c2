package tables

import (
	"bytes"
	"encoding/binary"
	"io"
	"math/bits"

	"github.com/andybalholm/brotli"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/snappy"
	"github.com/klauspost/compress/zstd"
	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
	"github.com/pierrec/lz4/v4"

	"github.com/coalign/coalign/internal/diag"
)

// oldDictionary is still in many files. It means RLEDictionary, but in a dictionary's own page Plain.
const oldDictionary = format.PlainDictionary //nolint:staticcheck // it is only read

// page vets the first of some pages, and returns the others. A length that overruns its page panics, as it does in
// the library.
func (v *vetter) page(pages []byte, column *parquet.Column, codec format.CompressionCodec) (rest []byte, err error) {
	var header format.PageHeader
	if pages, err = v.decode(pages, &header); err != nil {
		return nil, err
	}
	first, second := header.DataPageHeader.V, header.DataPageHeaderV2.V
	stored, size := int64(header.CompressedPageSize), int64(header.UncompressedPageSize)
	// A few bytes can stand for any number of values. Those of a page are decoded together, and those of a list kept.
	const decodedSize, keptSize = 8, 24
	values := int64(max(first.NumValues, second.NumValues, header.DictionaryPageHeader.V.NumValues))
	cost := values
	if column.MaxRepetitionLevel() > 0 {
		cost *= keptSize
	}
	if stored < 0 || stored > int64(len(pages)) || size < 0 {
		return nil, errBadSize
	} else if err := v.check(values * (decodedSize + max(0, int64(column.Type().Length())/8))); err != nil {
		return nil, err
	} else if err := v.spend(max(size, stored) + cost); err != nil {
		return nil, err
	}

	data, encoding := pages[:stored:stored], first.Encoding
	var levels [2][]byte
	if header.Type == format.DataPageV2 {
		levels[0], data = cut(data, int(second.RepetitionLevelsByteLength))
		levels[1], data = cut(data, int(second.DefinitionLevelsByteLength))
		if encoding = second.Encoding; second.IsCompressed.Valid && !second.IsCompressed.V {
			codec = format.Uncompressed
		}
	}
	if data, err = v.unpack(data, codec, size); err != nil {
		return nil, err
	}
	for i, most := range [...]int{column.MaxRepetitionLevel(), column.MaxDefinitionLevel()} {
		if header.Type == format.DataPage && most > 0 {
			levels[i], data = cut(data[4:], int(binary.LittleEndian.Uint32(data)))
		}
		if most > 0 && !runsFit(levels[i], bits.Len(uint(most)), values) {
			return nil, errBadSize
		}
	}
	if own := header.DictionaryPageHeader.V.Encoding; header.Type == format.DictionaryPage && own != oldDictionary {
		encoding = own
	}
	return pages[stored:], v.values(data, encoding, values)
}

func cut(data []byte, length int) (before, after []byte) { return data[:length:length], data[length:] }

func (v *vetter) unpack(data []byte, codec format.CompressionCodec, size int64) (_ []byte, err error) {
	if len(data) == 0 || codec == format.Uncompressed {
		return data, nil
	}
	var content io.Reader
	switch codec {
	case format.Snappy:
		if length, err := snappy.DecodedLen(data); err != nil || int64(length) > size {
			return nil, errBadSize
		}
		return snappy.Decode(nil, data)
	case format.Lz4Raw:
		unpacked := make([]byte, size)
		length, err := lz4.UncompressBlock(data, unpacked)
		return unpacked[:max(length, 0)], err
	case format.Gzip:
		content, err = gzip.NewReader(bytes.NewReader(data))
	case format.Brotli:
		content = brotli.NewReader(bytes.NewReader(data))
	case format.Zstd:
		if v.zstd == nil { // with a concurrency of 1 it starts no goroutines, and needs no closing
			v.zstd, _ = zstd.NewReader(nil, zstd.WithDecoderConcurrency(1))
		}
		content, err = v.zstd, v.zstd.Reset(bytes.NewReader(data))
	default:
		return nil, refusal{diag.Errorf(0, "the Parquet file is compressed with %s, which is not read", codec).
			WithHint("write it with Snappy, zstd, gzip, Brotli or raw LZ4")}
	}
	if err != nil {
		return nil, err
	}
	if data, err = io.ReadAll(io.LimitReader(content, size+1)); int64(len(data)) > size {
		return nil, errBadSize
	}
	return data, err
}

// values vets the encodings that state counts of their own, which the library believes over the page's.
func (v *vetter) values(data []byte, encoding format.Encoding, count int64) error {
	fits := true
	switch {
	case len(data) == 0:
	case encoding == oldDictionary, encoding == format.RLEDictionary:
		fits = runsFit(data[1:], int(data[0]), count)
	case encoding == format.RLE:
		fits = runsFit(data[4:], 1, count)
	case encoding == format.DeltaBinaryPacked, encoding == format.DeltaLengthByteArray:
		_, fits = skipDeltas(data, count)
	case encoding == format.DeltaByteArray:
		var suffixes []byte
		if suffixes, fits = skipDeltas(data, count); fits {
			_, fits = skipDeltas(suffixes, count)
		}
		if fits {
			return v.prefixes(data)
		}
	}
	if !fits {
		return errBadSize
	}
	return nil
}

// prefixes pays for the text that strings repeat of those before them.
func (v *vetter) prefixes(data []byte) error {
	lengths, err := parquet.DeltaBinaryPacked.DecodeInt32(nil, data)
	for i := 0; err == nil && i < len(lengths); i++ {
		err = v.spend(int64(lengths[i]))
	}
	return err
}

// runsFit reports whether runs of values of a width, repeated or packed, come to no more than a count and its padding.
func runsFit(data []byte, width int, count int64) bool {
	const padding = 1 << 12 // writers fill up their last block
	for count += padding; len(data) > 0; {
		header, size := binary.Uvarint(data)
		if size <= 0 || header>>1 > uint64(count) {
			return false
		}
		length, stored := int64(header>>1), int64(width+7)/8
		if header&1 == 1 || length == 0 {
			length, stored = 8*length, length*int64(width)
		}
		if count -= length; count < 0 {
			return false
		}
		data = data[min(int64(size)+stored, int64(len(data))):]
	}
	return true
}

// skipDeltas returns what follows a sequence of packed differences, and whether that has no more than count values.
func skipDeltas(data []byte, count int64) (rest []byte, fits bool) {
	next := func() uint64 {
		number, size := binary.Uvarint(data)
		data = data[max(size, 0):]
		return number
	}
	const largestBlock = 1 << 16 // as in the library
	block, parts, total, _ := next(), next(), next(), next()
	if total > uint64(count) || block > largestBlock || parts == 0 || parts > block {
		return nil, false
	}
	for left := int64(total) - 1; left > 0 && len(data) > 0; {
		next()
		var widths []byte
		widths, data = cut(data, min(int(parts), len(data)))
		for ; len(widths) > 0 && left > 0; widths = widths[1:] {
			data, left = data[min(int(block/parts)*int(widths[0])/8, len(data)):], left-int64(block/parts)
		}
	}
	return data, true
}
