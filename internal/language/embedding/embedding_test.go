package embedding

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/coalign/coalign/internal/testkit/testenv"
)

var texts = []string{"This is an example sentence", "Each sentence is converted", "", strings.Repeat("left lung ", 35), "肺", "CD4+"}

func mustOpen(t testing.TB, name string) *Model {
	t.Helper()
	m, err := Open(t.Context(), name)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func mustEncode(t testing.TB, m *Model, texts ...string) []Vector {
	t.Helper()
	vectors, err := m.Encode(t.Context(), texts)
	if err != nil {
		t.Fatal(err)
	}
	return vectors
}

// changed returns a folder with the tests' model, in which some files have another content, or none.
func changed(t *testing.T, files map[string]string) string {
	original, folder := testenv.Model(t), t.TempDir()
	for _, file := range []string{"modules.json", "config.json", "sentence_bert_config.json", "tokenizer.json", weightsName, "1_Pooling/config.json", "d/config.json", "d/" + weightsName} {
		path := filepath.Join(folder, file)
		err := os.MkdirAll(filepath.Dir(path), 0o700)
		if content, isChanged := files[file]; !isChanged {
			err = errors.Join(err, os.Symlink(filepath.Join(original, file), path))
		} else if content != "" {
			err = errors.Join(err, os.WriteFile(path, []byte(content), 0o600))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return folder
}

func wantNear(t *testing.T, got, want Vector) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(a, b float32) bool { return math.Abs(float64(a-b)) < 1e-5 }) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAgreesWithSentenceTransformers(t *testing.T) {
	testenv.Model(t)
	t.Setenv("HF_HUB_OFFLINE", "1")
	v := mustEncode(t, mustOpen(t, testenv.ModelName), "Left Lung", "naïve Ångström café", strings.Repeat("the quick brown fox jumps over 12 lazy dogs and ", 60))
	wantNear(t, slices.Concat(v[0][:3], v[1][:3], v[2][:3]), Vector{0.011027, 0.091844, -0.020643, 0.075586, -0.029049, -0.018604, 0.062873, -0.006734, 0.079398})
}

func TestVectorDependsOnItsTextAlone(t *testing.T) {
	folder := testenv.Model(t)
	t.Setenv("COALIGN_CACHE", "off")
	m, many := mustOpen(t, folder), slices.Clone(texts)
	for i := range 70 {
		many = append(many, fmt.Sprint("bone number ", i*i*i))
	}
	together := mustEncode(t, m, many...)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	for i, text := range many[:len(texts)+8] {
		if !slices.Equal(mustEncode(t, m, text)[0], together[i]) {
			t.Errorf("%q has another vector by itself", text)
		}
	}
}

func TestCacheChangesNothing(t *testing.T) {
	m := mustOpen(t, testenv.Model(t))
	cold := mustEncode(t, m, texts...)
	encodeAgain := func() (computed bool) {
		vectors, err := m.Encode(WithProgress(t.Context(), func(string) { computed = true }), texts)
		if err != nil || !reflect.DeepEqual(vectors, cold) {
			t.Fatalf("the vectors differ: %v", err)
		}
		return computed
	}
	segments, _ := filepath.Glob(filepath.Join(os.Getenv("COALIGN_CACHE"), "vectors-1", "*", "*"))
	if len(segments) != 1 || encodeAgain() {
		t.Fatalf("the cache has %v, or was not used", segments)
	}
	whole, _ := os.ReadFile(segments[0])
	flipped := func(at int) []byte { return slices.Concat(whole[:at], []byte{^whole[at]}, whole[at+1:]) }
	swapped := slices.Concat(whole[keySize:2*keySize], whole[:keySize], whole[2*keySize:])
	for i, damaged := range [][]byte{nil, whole[:len(whole)-1], flipped(3), flipped(500), swapped} {
		m.cache.trim(0)
		if err := os.WriteFile(segments[0], damaged, 0o600); err != nil {
			t.Fatal(err)
		}
		if !encodeAgain() || encodeAgain() {
			t.Errorf("damage %d was no miss, or was not made up for", i)
		}
	}
	if m.cache.trim(0); !encodeAgain() {
		t.Error("trimming kept the vectors")
	}
	if other := mustOpen(t, changed(t, map[string]string{"1_Pooling/config.json": `{"pooling_mode": "cls"}`})); filepath.Base(other.cache.folder) == filepath.Base(m.cache.folder) {
		t.Error("two models share their vectors")
	}
}

func TestModulesFollowTheModelsFiles(t *testing.T) {
	const modules = `[{"type": "a.Transformer"}, {"type": "a.Pooling", "path": "1_Pooling"}, {"type": "a.Normalize"}, {"type": "a.Dense", "path": "d"}]`
	const header = `{"linear.weight": {"dtype": "F32", "shape": [2, 384], "data_offsets": [0, 3072]}, "linear.bias": {"dtype": "F32", "shape": [2], "data_offsets": [3072, 3080]}}`
	var numbers [2*384 + 2]float32
	numbers[5], numbers[384+7], numbers[2*384] = 10, -20, 0.5
	weights, _ := binary.Append(append(binary.LittleEndian.AppendUint64(nil, uint64(len(header))), header...), binary.LittleEndian, numbers)
	plain := mustEncode(t, mustOpen(t, testenv.Model(t)), "left lung")[0]
	m := mustOpen(t, changed(t, map[string]string{
		"modules.json": modules, "d/config.json": `{"out_features": 2}`, "d/" + weightsName: string(weights), "sentence_bert_config.json": `{"max_seq_length": 4}`,
	}))
	want := Vector{float32(math.Tanh(10*float64(plain[5]) + 0.5)), float32(math.Tanh(-20 * float64(plain[7])))}
	wantNear(t, mustEncode(t, m, "left lung and what is cut off")[0], want.Normalize())
}

func TestBadModelsAreNamedWithTheCause(t *testing.T) {
	config, _ := os.ReadFile(filepath.Join(testenv.Model(t), "config.json"))
	with := func(old, other string) string { return strings.Replace(string(config), old, other, 1) }
	cases := map[string]string{"there is no such folder": filepath.Join(t.TempDir(), "absent"), "this is a file": "embedding_test.go"}
	for _, c := range [][3]string{
		{"modules.json", "", "it has no modules.json, so this is not a sentence-transformers model"},
		{"modules.json", `[{"type": "a.StaticEmbedding"}]`, `the module "StaticEmbedding" is not supported`},
		{"modules.json", `[{"type": "a.Transformer", "path": "../x"}]`, "leaves the model's folder"},
		{"config.json", "{", "config.json is damaged"},
		{"config.json", with(`"bert"`, `"t5"`), `config.json: the architecture "t5" is not supported`},
		{"config.json", with("1536", "1024"), "has the shape [1536 384], but the configuration says [1024 384]"},
		{"1_Pooling/config.json", "{}", "no pooling mode is set"},
		{"tokenizer.json", "", "it has no tokenizer.json"},
		{weightsName, "", "it has no model.safetensors"},
		{weightsName, "version https://git-lfs.github.com/spec/v1", "model.safetensors: the file is cut short"},
	} {
		cases[c[2]] = changed(t, map[string]string{c[0]: c[1]})
	}
	for want, name := range cases {
		if _, err := Open(t.Context(), name); err == nil || !strings.HasPrefix(err.Error(), "model "+name+": ") || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestEncodeStopsWithItsContext(t *testing.T) {
	m := mustOpen(t, testenv.Model(t))
	for calls := range int64(6) {
		if _, err := m.Encode(testenv.Countdown(t.Context(), calls), texts); !errors.Is(err, context.Canceled) {
			t.Errorf("after %d calls: %v", calls, err)
		}
	}
}
