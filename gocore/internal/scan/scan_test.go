package scan

import (
	"context"
	"math"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"mincut/gocore/internal/run"
	"mincut/gocore/internal/tuning"
)

const blanks = " \t\r\v\f"

var (
	integerPattern = regexp.MustCompile(`^[+-]?[0-9]+$`)
	realPattern    = regexp.MustCompile(`^(?i:[+-]?(([0-9]+\.?[0-9]*|\.[0-9]+)(e[+-]?[0-9]+)?|inf(inity)?)|nan)$`)
)

func slowConvert(field string) (int64, Kind) {
	if value, err := strconv.ParseInt(field, 10, 64); err == nil {
		if value >= 0 && strconv.FormatInt(value, 10) == field {
			return value, Plain
		}
		return value, Integer
	}
	if realPattern.MatchString(field) {
		value, err := strconv.ParseFloat(field, 64)
		if err != nil || integerPattern.MatchString(field) {
			return int64(math.Float64bits(value)), Huge
		}
		return int64(math.Float64bits(value)), Real
	}
	if len(field) == 1 {
		return int64(field[0]), Word
	}
	return 0, Word
}

func slowScan(text string, s Syntax) (widths, values []int64, kinds []Kind) {
	for line := range strings.Lines(text) {
		line = strings.TrimSuffix(line, "\n")
		content := strings.Trim(line, blanks)
		if content != "" && strings.Contains(s.Comments, content[:1]) {
			widths = append(widths, Comment)
			continue
		}
		if s.Trailing != 0 {
			line, _, _ = strings.Cut(line, string(s.Trailing))
		}
		fields := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(blanks, r) })
		if s.Delimiter != 0 && content != "" {
			fields = strings.Split(line, string(s.Delimiter))
		}
		widths = append(widths, int64(len(fields)))
		for _, field := range fields {
			value, kind := slowConvert(strings.Trim(field, blanks))
			values, kinds = append(values, value), append(kinds, kind)
		}
	}
	return widths, values, kinds
}

func FuzzScan(f *testing.F) {
	syntaxes := []Syntax{{Comments: "%", Trailing: '%'}, {Comments: "cC"}, {Delimiter: ',', Comments: "#%"}, {Delimiter: '\t'}}
	for _, seed := range []string{
		"", "\n\n", "3 2 1\r\n2 5 % note\r\n % comment\r\n\r\n1 0.5e-3", "c x\na 1 2 -7\nE 007 +1 0\n", "1,2,\n,\n 3 , 4 4,nan\r\n#\n",
		"1 22 333 4444\n1234567 12345678\t123456789012 0\n10,200,0\n5\t60\n\n1 02\n1 2 \n7 7 7 7 7\n",
		"1\t\t2\n\t\n", "9223372036854775807 9223372036854775808 -9223372036854775808 1e999 -Inf 0x1p2 1_0 . - \xff\x00",
	} {
		f.Add(seed, uint8(3))
		f.Add(seed, uint8(255))
	}
	f.Fuzz(func(t *testing.T, text string, chunk uint8) {
		thresholds := tuning.Default
		thresholds.ArcsPerWorker, thresholds.ArcsPerTask = 1, 1+int64(chunk)
		for _, syntax := range syntaxes {
			var widths, values []int64
			var kinds []Kind
			err := run.Do(context.Background(), run.Config{Threads: 3, Tuning: &thresholds}, func(job *run.Job) {
				counted := Count(job, []byte(text), syntax)
				widths, values, kinds = make([]int64, counted.Lines), make([]int64, counted.Fields), make([]Kind, counted.Fields)
				counted.Fill(job, widths, values, kinds)
			})
			w, v, k := slowScan(text, syntax)
			if err != nil || !slices.Equal(widths, w) || !slices.Equal(values, v) || !slices.Equal(kinds, k) {
				t.Fatalf("%+v: got %v %v %v (%v), want %v %v %v", syntax, widths, values, kinds, err, w, v, k)
			}
		}
	})
}

func TestDecimalsRoundAsStrconvDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50000 {
		digits := strconv.FormatUint(random.Uint64N(1e19)>>random.IntN(12), 10)
		if random.IntN(4) == 0 { // halfway between two floats
			digits = strconv.FormatUint((1<<53+random.Uint64N(1<<53)|1)*25, 10)
		}
		point := 1 + random.IntN(len(digits)-1)
		field := digits[:point] + "." + digits[point:]
		want, _ := strconv.ParseFloat(field, 64)
		if got, ok := plainDecimal([]byte(field)); !ok || got != want {
			t.Fatalf("%s gave %v", field, got)
		}
	}
}
