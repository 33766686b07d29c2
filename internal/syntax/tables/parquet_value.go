package tables

import (
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"
)

func (r *parquetReader) text(l leaf, value parquet.Value) string {
	if value.IsNull() {
		return ""
	}
	if text, known := logicalText(l.logical, value); known {
		return text
	}
	switch value.Kind() {
	case parquet.Boolean:
		return strconv.FormatBool(value.Boolean())
	case parquet.Int32, parquet.Int64:
		return strconv.FormatInt(integer(value), 10)
	case parquet.Int96: // Spark's and Impala's timestamp: nanoseconds, and the Julian day
		const julianDayOf1970 = 2440588
		words := value.Int96()
		return instantText(time.Unix((int64(words[2])-julianDayOf1970)*secondsInDay, int64(words[1])<<32|int64(words[0])), false)
	case parquet.Float:
		return measurementText(float64(value.Float()), 32)
	case parquet.Double:
		return measurementText(value.Double(), 64)
	}
	if !utf8.Valid(value.ByteArray()) {
		r.notes.Add("has bytes that are not text, which were read as hexadecimal", "row %d, column %.40q,", r.line, l.name)
		return hex.EncodeToString(value.ByteArray())
	}
	return string(value.ByteArray())
}

const secondsInDay = 24 * 60 * 60

// measurementText takes NaN for a missing value, as data frames do.
func measurementText(number float64, bits int) string {
	if math.IsNaN(number) {
		return ""
	}
	return floatText(number, bits)
}

func integer(value parquet.Value) int64 {
	if value.Kind() == parquet.Int32 {
		return int64(value.Int32())
	}
	return value.Int64()
}

func logicalText(logical format.LogicalTypeValue, value parquet.Value) (text string, known bool) {
	switch logical := logical.(type) {
	case *format.IntType:
		if value.Kind() == parquet.Int32 {
			return strconv.FormatUint(uint64(value.Uint32()), 10), !logical.IsSigned
		}
		return strconv.FormatUint(value.Uint64(), 10), !logical.IsSigned
	case *format.DateType:
		return instantText(time.Unix(integer(value)*secondsInDay, 0), false), true
	case *format.TimeType:
		return instant(integer(value), logical.Unit).UTC().Format("15:04:05.999999999"), true
	case *format.TimestampType:
		return instantText(instant(integer(value), logical.Unit), logical.IsAdjustedToUTC), true
	case *format.DecimalType:
		return decimalText(value, int(logical.Scale))
	case *format.UUIDType:
		id := value.ByteArray()
		return fmt.Sprintf("%x-%x-%x-%x-%x", id[:4], id[4:6], id[6:8], id[8:10], id[10:]), true
	case *format.Float16Type:
		return measurementText(halfFloat(value.ByteArray()), 32), true
	}
	return "", false
}

func instant(count int64, unit format.TimeUnit) time.Time {
	switch unit.Value.(type) {
	case *format.MilliSeconds:
		return time.UnixMilli(count)
	case *format.MicroSeconds:
		return time.UnixMicro(count)
	}
	return time.Unix(0, count)
}

func decimalText(value parquet.Value, scale int) (text string, known bool) {
	const longest = 256 // digits or bytes; far past any writer's, and spelling is not linear
	unscaled := new(big.Int)
	if kind := value.Kind(); kind == parquet.Int32 || kind == parquet.Int64 {
		unscaled.SetInt64(integer(value))
	} else if stored := value.ByteArray(); len(stored) > longest {
		return "", false
	} else if unscaled.SetBytes(stored); len(stored) > 0 && stored[0] >= 0x80 { // two's complement
		unscaled.Sub(unscaled, new(big.Int).Lsh(big.NewInt(1), uint(8*len(stored))))
	}
	if scale < 0 || scale > longest {
		return fmt.Sprintf("%de%d", unscaled, -scale), true
	}
	return new(big.Rat).SetFrac(unscaled, new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(scale)), nil)).FloatString(scale), true
}

func halfFloat(stored []byte) float64 {
	sign, exponent, fraction := 1-2*float64(stored[1]>>7), int(stored[1]>>2&31), float64(stored[1]&3)*256+float64(stored[0])
	switch exponent {
	case 0:
		return sign * math.Ldexp(fraction, -24)
	case 31:
		return sign * math.Inf(1) * (1 - min(fraction, 1)) // NaN unless the fraction is 0
	}
	return sign * math.Ldexp(1024+fraction, exponent-25)
}
