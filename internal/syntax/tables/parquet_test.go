package tables

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/compress"
	"github.com/parquet-go/parquet-go/format"

	"github.com/coalign/coalign/internal/limits"
)

type typedRow struct {
	Count uint64    `parquet:"count"`
	Share float32   `parquet:"share"`
	Note  *string   `parquet:"note,dict"`
	Born  int32     `parquet:"born,date"`
	Seen  time.Time `parquet:"seen,timestamp(millisecond)"`
	Price int64     `parquet:"price,decimal(2:12),delta"`
	Tags  []string  `parquet:"tags,list"`
	At    struct {
		City string `parquet:"city,delta"`
	} `parquet:"at"`
	Raw []byte `parquet:"raw"`
	ID  string `parquet:"id"`
}

func parquetOf[T any](t testing.TB, rows []T, options ...parquet.WriterOption) []byte {
	var out bytes.Buffer
	if err := parquet.Write(&out, rows, options...); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

var codecs = []compress.Codec{&parquet.Uncompressed, &parquet.Snappy, &parquet.Gzip, &parquet.Brotli, &parquet.Zstd, &parquet.Lz4Raw}

func typedTable(t testing.TB, codec compress.Codec, version int) []byte {
	rows := []typedRow{
		{Count: math.MaxUint64, Share: 0.85, Note: new("'=x"), Born: -1, Seen: time.Unix(90, 0), Price: -1205, Tags: []string{"a", "b"}, ID: "007"},
		{Share: float32(math.NaN()), Seen: time.Unix(0, 0), Raw: []byte{0xff}, ID: "8"},
	}
	rows[0].At.City = "Ulm"
	return parquetOf(t, rows, parquet.Compression(codec), parquet.DataPageVersion(version), parquet.KeyValueMetadata("pandas", `{"index_columns": ["id"]}`))
}

func TestParquetTypes(t *testing.T) {
	for _, codec := range codecs {
		for version := 1; version <= 2; version++ {
			expect(t, typedTable(t, codec, version), Options{}, []string{
				"1 id;count;share;note;born;seen;price;tags;at.city;raw",
				"2 007;18446744073709551615;0.85;'=x;1969-12-31;1970-01-01T00:01:30Z;-12.05;a|b;Ulm;",
				"3 8;0;;;1970-01-01;1970-01-01T00:00:00Z;0.00;;;ff",
			}, `row 3, column "raw", has bytes that are not text`)
		}
	}
}

func TestParquetColumnsGetNamesOfTheirOwn(t *testing.T) {
	content := written(t, Parquet, []Column{{Name: "b"}, {Name: "b"}, {Name: "b 2"}, {}}, []string{"1", "2", "3", "4"})
	expect(t, content, Options{}, []string{"1 b;b 3;b 2;column 4", "2 1;2;3;4"})
}

func TestParquetThatExpandsIsRefused(t *testing.T) {
	type plain struct{ Text string }
	type repeated struct {
		Text string `parquet:",dict"`
	}
	type prefixed struct {
		Text string `parquet:",delta"`
	}
	long := strings.Repeat("x", 4<<10)
	for _, content := range [][]byte{
		parquetOf(t, []plain{{strings.Repeat(long, 512)}}, parquet.Compression(&parquet.Zstd)),
		parquetOf(t, slices.Repeat([]repeated{{long}}, 512)),
		parquetOf(t, slices.Repeat([]prefixed{{long}}, 512)),
		parquetOf(t, make([]struct{ Missing *bool }, 2<<20)),
	} {
		expectError(t, content, Options{}, small, "--max-unpacked-size")
	}
}

func TestParquetThatLiesIsRefused(t *testing.T) {
	sound := typedTable(t, &parquet.Snappy, 1)
	expectError(t, sound[:len(sound)-9], Options{}, small, "cut short")
	// The version, and a schema of two thousand million columns.
	footer := append([]byte{0x15, 2, 0x19, 0xfc}, binary.AppendUvarint(nil, math.MaxInt32)...)
	expectError(t, slices.Concat([]byte("PAR1"), footer, binary.LittleEndian.AppendUint32(nil, uint32(len(footer))), []byte("PAR1")), Options{}, limits.Default, "unpacks to more")

	for _, codec := range codecs[1:] {
		packed, _ := codec.Encode(nil, make([]byte, 1000))
		if _, err := new(vetter).unpack(packed, codec.CompressionCodec(), 999); err == nil {
			t.Errorf("%v unpacked to more than its page said", codec)
		}
	}
	many := binary.AppendUvarint(nil, 1<<30)
	for encoding, data := range map[format.Encoding][]byte{
		format.RLEDictionary:     slices.Concat([]byte{1}, many, []byte{0}),
		format.DeltaBinaryPacked: slices.Concat([]byte{0x80, 1, 4}, many, []byte{0}),
		format.DeltaByteArray:    slices.Concat([]byte{0x80, 1, 4, 1, 0, 0x80, 1, 4}, many, []byte{0}),
	} {
		if new(vetter).values(data, encoding, 10) == nil {
			t.Errorf("%v gave more values than its page said", encoding)
		}
	}
}

func FuzzParquet(f *testing.F) {
	for i, codec := range codecs {
		f.Add(typedTable(f, codec, 1+i%2))
	}
	f.Add(written(f, Parquet, twoColumns, []string{"a", "1"}))
	f.Fuzz(readsWhole)
}
