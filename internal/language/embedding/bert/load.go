// Package bert runs the encoders of the BERT family: BERT itself, XLM-RoBERTa and MPNet.
package bert

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/coalign/coalign/internal/language/embedding/kernel"
	"github.com/coalign/coalign/internal/language/embedding/safetensors"
)

// Config is a model's config.json.
type Config struct {
	Type         string  `json:"model_type"`
	Width        int     `json:"hidden_size"`
	InnerWidth   int     `json:"intermediate_size"`
	Layers       int     `json:"num_hidden_layers"`
	Heads        int     `json:"num_attention_heads"`
	Vocabulary   int     `json:"vocab_size"`
	Positions    int     `json:"max_position_embeddings"`
	PositionKind string  `json:"position_embedding_type"`
	TokenTypes   int     `json:"type_vocab_size"`
	Activation   string  `json:"hidden_act"`
	Epsilon      float32 `json:"layer_norm_eps"`
}

// family is what tells the architectures apart.
type family struct {
	prefix                          string // of all tensors, in a model that was saved with a head
	query, key, value, mix, mixNorm string
	firstPosition                   int
	relative                        bool // a bias by distance takes the place of token types
}

var families = map[string]family{
	"bert":        {"bert.", "self.query", "self.key", "self.value", "output.dense", "output.LayerNorm", 0, false},
	"xlm-roberta": {"roberta.", "self.query", "self.key", "self.value", "output.dense", "output.LayerNorm", 2, false},
	"mpnet":       {"mpnet.", "attn.q", "attn.k", "attn.v", "attn.o", "LayerNorm", 2, true},
}

// Check says why a model cannot be run, if it cannot.
func (c Config) Check() error {
	_, known := families[c.Type]
	switch {
	case !known:
		return fmt.Errorf("the architecture %q is not supported, only bert, xlm-roberta and mpnet", c.Type)
	case cmp.Or(c.Activation, "gelu") != "gelu":
		return fmt.Errorf("the activation %q is not supported, only gelu", c.Activation)
	case cmp.Or(c.PositionKind, "absolute") != "absolute":
		return fmt.Errorf("positions of the kind %q are not supported, only absolute ones", c.PositionKind)
	case min(c.Width, c.InnerWidth, c.Layers, c.Heads, c.Vocabulary, c.MaxTokens()) <= 0:
		return errors.New("a size is missing or is not positive")
	case c.Width%c.Heads != 0 || c.Width/c.Heads%kernel.Block != 0 || c.InnerWidth%kernel.Block != 0:
		return fmt.Errorf("heads and layers are supported only if their sizes are multiples of %d", kernel.Block)
	}
	return nil
}

// MaxTokens is the length of the longest text that the model has positions for.
func (c Config) MaxTokens() int { return c.Positions - families[c.Type].firstPosition }

// Encoder is safe for concurrent use.
type Encoder struct {
	config                       Config
	file                         *safetensors.File
	words, positions, tokenTypes []float32
	norm                         affine
	layers                       []layer
	distanceBias                 [][]float32 // for each head, by key − query + MaxTokens; only in MPNet
}

type layer struct{ query, key, value, mix, mixNorm, expand, reduce, reduceNorm affine }

// affine is a linear layer, or the scale and shift after a normalization.
type affine struct{ weight, bias []float32 }

// New finds the weights of a checked configuration in a file.
func New(c Config, file *safetensors.File) (*Encoder, error) {
	f := families[c.Type]
	if file.Has("embeddings.word_embeddings.weight") {
		f.prefix = ""
	}
	var failure error
	tensor := func(name string, shape ...int) []float32 {
		floats, err := file.Floats(f.prefix+name, shape...)
		failure = cmp.Or(failure, err)
		return floats
	}
	pair := func(name string, shape ...int) affine {
		return affine{tensor(name+".weight", shape...), tensor(name+".bias", shape[0])}
	}
	c.Epsilon = cmp.Or(c.Epsilon, 1e-12)
	e := &Encoder{
		config: c, file: file,
		words:     tensor("embeddings.word_embeddings.weight", c.Vocabulary, c.Width),
		positions: tensor("embeddings.position_embeddings.weight", c.Positions, c.Width),
		norm:      pair("embeddings.LayerNorm", c.Width),
	}
	for i := 0; i < c.Layers && failure == nil; i++ {
		name := fmt.Sprintf("encoder.layer.%d.", i)
		square := func(part string) affine { return pair(name+"attention."+part, c.Width, c.Width) }
		e.layers = append(e.layers, layer{
			query: square(f.query), key: square(f.key), value: square(f.value), mix: square(f.mix),
			mixNorm:    pair(name+"attention."+f.mixNorm, c.Width),
			expand:     pair(name+"intermediate.dense", c.InnerWidth, c.Width),
			reduce:     pair(name+"output.dense", c.Width, c.InnerWidth),
			reduceNorm: pair(name+"output.LayerNorm", c.Width),
		})
	}
	if !f.relative {
		e.tokenTypes = tensor("embeddings.token_type_embeddings.weight", cmp.Or(c.TokenTypes, 2), c.Width)
	} else if table := tensor("encoder.relative_attention_bias.weight", distanceBuckets, c.Heads); failure == nil {
		e.distanceBias, e.tokenTypes = spreadBuckets(table, c.Heads, c.MaxTokens()), make([]float32, c.Width)
	}
	if failure != nil {
		return nil, failure
	}
	e.positions = e.positions[f.firstPosition*c.Width:]
	return e, nil
}
