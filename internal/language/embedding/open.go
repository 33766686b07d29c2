package embedding

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"hash"
	"io"
	"io/fs"
	"os"
	"path"
	"path/filepath"

	"github.com/coalign/coalign/internal/language/embedding/bert"
	"github.com/coalign/coalign/internal/language/embedding/hub"
	"github.com/coalign/coalign/internal/language/embedding/kernel"
	"github.com/coalign/coalign/internal/language/embedding/safetensors"
	"github.com/coalign/coalign/internal/language/embedding/tokenizer"
	"github.com/coalign/coalign/internal/parallel"
)

const weightsName = "model.safetensors"

// Open loads a model from a folder, or by its name on Hugging Face. What the cache lacks of that is downloaded.
func Open(ctx context.Context, name string) (*Model, error) {
	find, err := finder(ctx, name)
	var m *Model
	if err == nil {
		m, err = (&loader{find: find, digest: sha256.New()}).model()
	}
	if err != nil {
		return nil, fmt.Errorf("model %s: %w", name, err)
	}
	m.name = name
	return m, nil
}

// finder returns a function that gives the path of a model's file, or fs.ErrNotExist.
func finder(ctx context.Context, name string) (func(file string) (string, error), error) {
	info, err := os.Stat(name)
	switch {
	case err == nil && info.IsDir():
		return func(file string) (string, error) {
			file = filepath.Join(name, filepath.FromSlash(file))
			_, err := os.Stat(file)
			return file, err
		}, nil
	case err == nil:
		return nil, errors.New("this is a file; give the folder that holds the model")
	case !hub.IsName(name):
		return nil, errors.New("there is no such folder, and a name on Hugging Face has the form OWNER/MODEL")
	}
	repository, err := hub.Open(name, progressOf(ctx))
	return func(file string) (string, error) { return repository.File(ctx, file) }, err
}

// loader reads the small files first, so that a model is refused before its weights are downloaded.
type loader struct {
	find   func(file string) (string, error)
	digest hash.Hash // of all that was read
}

type module struct{ Path, Type string }

func (l *loader) model() (*Model, error) {
	var modules []module
	if err := l.decode("modules.json", &modules); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%w, so this is not a sentence-transformers model", err)
	} else if err != nil {
		return nil, err
	}
	if err := checkModules(modules); err != nil {
		return nil, fmt.Errorf("modules.json: %w", err)
	}
	m, folder := &Model{}, modules[0].Path
	config, err := l.settings(m, folder)
	if err != nil {
		return nil, err
	}
	if m.pooling, err = l.pooling(modules[1].Path, config.Width, m.prompt != ""); err != nil {
		return nil, err
	}
	width := config.Width * len(m.pooling.modes)
	for _, next := range modules[2:] {
		apply := Vector.Normalize
		if lastName(next.Type) == "Dense" {
			if apply, width, err = l.dense(next.Path, width); err != nil {
				return nil, err
			}
		}
		m.after = append(m.after, apply)
	}
	if err := l.transformer(m, folder, config); err != nil {
		return nil, err
	}
	l.digest.Write([]byte(kernel.Name()))
	m.cache = openCache(l.digest.Sum(nil), width)
	return m, nil
}

func checkModules(modules []module) error {
	for i, m := range modules {
		switch kind := lastName(m.Type); {
		case m.Path != "" && !filepath.IsLocal(m.Path):
			return fmt.Errorf("the path %q leaves the model's folder", m.Path)
		case i == 0 && kind == "Transformer", i == 1 && kind == "Pooling", i > 1 && (kind == "Dense" || kind == "Normalize"):
		default:
			return fmt.Errorf("the module %q is not supported, only a Transformer, its Pooling, and then Dense and Normalize", kind)
		}
	}
	if len(modules) < 2 {
		return errors.New("a Transformer and its Pooling are needed")
	}
	return nil
}

// settings reads how texts are prepared, and returns the transformer's configuration.
func (l *loader) settings(m *Model, folder string) (config bert.Config, err error) {
	file := path.Join(folder, "config.json")
	if err := l.decode(file, &config); err != nil {
		return config, err
	}
	if err := config.Check(); err != nil {
		return config, fmt.Errorf("%s: %w", file, err)
	}
	var sentence struct {
		MaxTokens float64 `json:"max_seq_length"`
		Lowercase bool    `json:"do_lower_case"`
	}
	var general struct {
		Prompts map[string]string
		Default string `json:"default_prompt_name"`
	}
	var tokens struct {
		MaxTokens float64 `json:"model_max_length"` // may be 1e30
	}
	err = cmp.Or(l.optional(path.Join(folder, "sentence_bert_config.json"), &sentence), l.optional("config_sentence_transformers.json", &general))
	if err == nil && sentence.MaxTokens == 0 {
		err = l.optional(path.Join(folder, "tokenizer_config.json"), &tokens)
	}
	m.prompt, m.lowercase, m.maxTokens = general.Prompts[general.Default], sentence.Lowercase, config.MaxTokens()
	if stated := cmp.Or(sentence.MaxTokens, tokens.MaxTokens); stated > 0 && stated < float64(m.maxTokens) {
		m.maxTokens = int(stated)
	}
	return config, err
}

// transformer reads the two large files, side by side.
func (l *loader) transformer(m *Model, folder string, config bert.Config) error {
	tokenizerFile, weightsFile := path.Join(folder, "tokenizer.json"), path.Join(folder, weightsName)
	data, err := l.read(tokenizerFile)
	if err != nil {
		return err
	}
	var weights *safetensors.File
	var errTokenizer error
	parallel.Both(func() { weights, err = l.weights(weightsFile) }, func() { m.tokenizer, errTokenizer = tokenizer.Parse(data, config.Vocabulary) })
	switch {
	case errTokenizer != nil:
		return fmt.Errorf("%s: %w", tokenizerFile, errTokenizer)
	case err != nil:
		return err
	case len(m.tokenizer.Tokens("", 0)) >= m.maxTokens:
		return fmt.Errorf("its limit of %d tokens leaves no room for a text", m.maxTokens)
	}
	if m.encoder, err = bert.New(config, weights); err != nil {
		return fmt.Errorf("%s: %w", weightsFile, err)
	}
	return nil
}

// missing is the error for a file that a model does not have.
type missing string

func (m missing) Error() string { return "it has no " + string(m) }
func (missing) Unwrap() error   { return fs.ErrNotExist }

// locate finds a file, checks it against the checksum that the hub's cache names it by, and adds it to the digest.
func (l *loader) locate(file string) (string, error) {
	found, err := l.find(file)
	if errors.Is(err, fs.ErrNotExist) {
		return "", missing(file)
	} else if err != nil {
		return "", err
	}
	content, err := os.Open(found)
	if err != nil {
		return "", err
	}
	defer content.Close()
	sum := sha256.New()
	if _, err := io.Copy(sum, content); err != nil {
		return "", err
	}
	l.digest.Write(sum.Sum([]byte(file)))
	return found, hub.Verify(found, sum.Sum(nil))
}

func (l *loader) read(file string) ([]byte, error) {
	found, err := l.locate(file)
	if err != nil {
		return nil, err
	}
	return os.ReadFile(found)
}

func (l *loader) decode(file string, into any) error {
	data, err := l.read(file)
	if err != nil {
		return err
	}
	if err := json.Unmarshal(data, into); err != nil {
		return fmt.Errorf("%s is damaged: %w", file, err)
	}
	return nil
}

// optional is decode for a file that a model may lack.
func (l *loader) optional(file string, into any) error {
	if err := l.decode(file, into); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return nil
}

func (l *loader) weights(file string) (*safetensors.File, error) {
	found, err := l.locate(file)
	if err != nil {
		return nil, err
	}
	weights, err := safetensors.Open(found)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, err)
	}
	return weights, nil
}
