package gocore

import (
	"bytes"
	"encoding/csv"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode"
)

func tableRoom(text []byte) TableColumns {
	lines := bytes.Count(text, []byte("\n")) + 1
	return TableColumns{
		Sources: make([]int32, lines), Targets: make([]int32, lines), Weights: make([]int64, lines),
		Lines: make([]int64, lines), Names: make([]byte, len(text)+1),
	}
}

// The pieces of a parallel scan begin wherever a line does, even inside quotes.
func FuzzScanTableInPieces(f *testing.F) {
	for style := range uint8(9) {
		for _, text := range []string{
			"a,b,1\nb,c,2.5\n#x,y,3\n\nc,a,1e3", "a;b;1,234\r\n\"b\n;\"\"\";c;2,5\r\n", "a b 1 # c\n\"x y\"\tb 99999999999999999999\n",
			"\"a\nb,c,1\nd,e,2\n\",f,3\ng,h,x\n", "a,b,1\n\"a,b,2\nc,d\n",
		} {
			f.Add([]byte(text), style)
		}
	}
	f.Fuzz(func(t *testing.T, text []byte, style uint8) {
		layout := TableLayout{Delimiter: []string{",", ";", ""}[style%3], Width: 3, CommentWidth: 3, Target: 1, Weight: 2, Decimal: "\x00.,"[style/3%3]}
		whole, pieces := tableRoom(text), tableRoom(text)
		_, want, wantErr := ScanTable(t.Context(), text, layout, whole, 1)
		_, got, err := scanTableWith(t.Context(), text, layout, pieces, 3, inSmallTasks())
		if err != nil || wantErr != nil || got.BadRecord != want.BadRecord {
			t.Fatalf("%+v (%v) in pieces, and %+v (%v) whole", got, err, want, wantErr)
		}
		read := func(c TableColumns) []any {
			columns := []any{c.Sources[:got.Rows], c.Targets[:got.Rows], c.Lines[:got.Rows], c.Names[:got.NameBytes]}
			if got.NoNumber < 0 && got.Overflow < 0 {
				return append(columns, c.Weights[:got.Rows])
			}
			return columns
		}
		if want.BadRecord < 0 && (got != want || !reflect.DeepEqual(read(pieces), read(whole))) {
			t.Fatalf("%+v %v in pieces, and %+v %v whole", got, read(pieces), want, read(whole))
		}
	})
}

func FuzzScanTableReadsWhatCSVWrites(f *testing.F) {
	f.Add("a|b|b|c, d|\"q\"|two\nlines|é|a")
	f.Fuzz(func(t *testing.T, joined string) {
		names := slices.DeleteFunc(strings.Split(joined, "|"), func(name string) bool {
			isOdd := func(r rune) bool { return unicode.IsControl(r) && r != '\n' }
			return name == "" || name != strings.TrimSpace(name) || name[0] == '#' || name[0] == '%' || strings.ContainsFunc(name, isOdd)
		})
		names = names[:len(names)&^1]
		var text bytes.Buffer
		if err := csv.NewWriter(&text).WriteAll(slices.Collect(slices.Chunk(names, 2))); err != nil {
			t.Fatal(err)
		}
		out := tableRoom(text.Bytes())
		_, found, err := scanTableWith(t.Context(), text.Bytes(), TableLayout{Delimiter: ",", Width: 2, Target: 1, Weight: -1}, out, 3, inSmallTasks())
		if err != nil || found.BadRecord >= 0 {
			t.Fatalf("%q: %+v, %v", &text, found, err)
		}
		distinct, got := strings.Split(string(out.Names[:found.NameBytes]), "\x00"), []string{}
		for row := range found.Rows {
			got = append(got, distinct[out.Sources[row]], distinct[out.Targets[row]])
		}
		if !slices.Equal(got, names) {
			t.Fatalf("read %q from %q", got, &text)
		}
	})
}

func FuzzIntern(f *testing.F) {
	f.Add("a||a\x00|a|a name of some length|b|a name of some length||a name of some lengtH")
	f.Fuzz(func(t *testing.T, joined string) {
		names, offsets := strings.Split(joined, "|"), []int64{0}
		for i, name := range names {
			offsets = append(offsets, offsets[i]+int64(len(name)))
		}
		codes, firsts := make([]int32, len(names)), make([]int64, len(names))
		distinct, err := Intern(t.Context(), []byte(strings.Join(names, "")), offsets, codes, firsts, 2)
		if err != nil || !slices.IsSorted(firsts[:distinct]) {
			t.Fatal(firsts, err)
		}
		for i, name := range names {
			if want := slices.Index(names, name); firsts[codes[i]] != int64(want) {
				t.Fatalf("%q came first at %d, not at %d", name, want, firsts[codes[i]])
			}
		}
	})
}

func FuzzScanNames(f *testing.F) {
	for _, delimiter := range []byte{0, ','} {
		f.Add("a b,c  d\r\n\n # e\nb,,a \t\nc", delimiter)
	}
	f.Fuzz(func(t *testing.T, text string, delimiter byte) {
		const blanks = " \t\r\v\f"
		if strings.Contains(text, "\x00") || delimiter == '\n' || delimiter > unicode.MaxASCII {
			return
		}
		want := []string{}
		for line := range strings.SplitSeq(text, "\n") {
			if content := strings.TrimLeft(line, blanks); content == "" || content[0] == '#' || content[0] == '%' {
				continue
			}
			fields := strings.FieldsFunc(line, func(r rune) bool { return strings.ContainsRune(blanks, r) })
			if delimiter != 0 {
				fields = strings.Split(line, string(delimiter))
			}
			for _, field := range fields {
				want = append(want, strings.Trim(field, blanks))
			}
		}
		room := len(text) + 1
		out := NameColumns{make([]int64, room), make([]int32, room), make([]byte, room)}
		_, fields, size, err := scanNamesWith(t.Context(), []byte(text), delimiter, out, 3, inSmallTasks())
		distinct, got := strings.Split(string(out.Names[:size]), "\x00"), []string{}
		for _, code := range out.Codes[:fields] {
			got = append(got, distinct[code])
		}
		if err != nil || !slices.Equal(got, want) {
			t.Fatalf("got %q (%v), want %q", got, err, want)
		}
	})
}
