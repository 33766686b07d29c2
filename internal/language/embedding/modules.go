package embedding

import (
	"cmp"
	"encoding/json"

	"fmt"
	"math"
	"path"
	"runtime"
	"slices"
	"strings"

	"github.com/coalign/coalign/internal/language/embedding/bert"
)

// pooling makes one vector of those of a text's tokens. The results of its modes follow each other.
type pooling struct {
	width int
	modes []string
}

// poolingModes are in the order in which they are joined, each with the flag that older files have for it.
var poolingModes = [][2]string{
	{"cls", "cls_token"}, {"max", "max_tokens"}, {"mean", "mean_tokens"},
	{"mean_sqrt_len_tokens", "mean_sqrt_len_tokens"}, {"weightedmean", "weightedmean_tokens"}, {"lasttoken", "lasttoken"},
}

func (l *loader) pooling(folder string, width int, prompted bool) (pooling, error) {
	file, p := path.Join(folder, "config.json"), pooling{width: width}
	var config map[string]json.RawMessage
	if err := l.decode(file, &config); err != nil {
		return p, err
	}
	var only string
	if json.Unmarshal(config["pooling_mode"], &only) == nil && only != "" {
		p.modes = []string{only}
	} else if json.Unmarshal(config["pooling_mode"], &p.modes) != nil || len(p.modes) == 0 {
		for _, mode := range poolingModes {
			if string(config["pooling_mode_"+mode[1]]) == "true" {
				p.modes = append(p.modes, mode[0])
			}
		}
	}
	for _, mode := range p.modes {
		if !slices.ContainsFunc(poolingModes, func(known [2]string) bool { return known[0] == mode }) {
			return p, fmt.Errorf("%s: the pooling mode %q is not supported", file, mode)
		}
	}
	switch {
	case len(p.modes) == 0:
		return p, fmt.Errorf("%s: no pooling mode is set", file)
	case prompted && string(config["include_prompt"]) == "false":
		return p, fmt.Errorf("%s: pooling that leaves out the prompt is not supported", file)
	}
	return p, nil
}

// pool reads n tokens of a batch.
func (p pooling) pool(batch *bert.Batch, first, n int) Vector {
	pooled, token := make(Vector, p.width*len(p.modes)), make([]float32, p.width)
	for t := range n {
		batch.Token(first+t, token)
		for m, mode := range p.modes {
			out, weight := pooled[m*p.width:], tokenWeight(mode, t, n)
			for i, x := range token {
				if mode == "max" && t > 0 {
					out[i] = max(out[i], x)
				} else {
					out[i] += weight * x
				}
			}
		}
	}
	return pooled
}

func tokenWeight(mode string, t, n int) float32 {
	switch {
	case mode == "mean":
		return 1 / float32(n)
	case mode == "mean_sqrt_len_tokens":
		return float32(1 / math.Sqrt(float64(n)))
	case mode == "weightedmean":
		return float32(2*(t+1)) / float32(n*(n+1))
	case mode == "cls" && t > 0, mode == "lasttoken" && t < n-1:
		return 0
	}
	return 1
}

// dense reads a linear layer for vectors of some width, and returns it with the width of its results.
func (l *loader) dense(folder string, width int) (func(Vector) Vector, int, error) {
	config := struct {
		Width      int    `json:"out_features"`
		Bias       bool   `json:"bias"`
		Activation string `json:"activation_function"`
	}{Bias: true, Activation: "Tanh"}
	configFile, weightsFile := path.Join(folder, "config.json"), path.Join(folder, weightsName)
	if err := l.decode(configFile, &config); err != nil {
		return nil, 0, err
	}
	activation := lastName(config.Activation)
	if activation != "Tanh" && activation != "Identity" {
		return nil, 0, fmt.Errorf("%s: the activation %q is not supported, only Tanh and Identity", configFile, activation)
	}
	file, err := l.weights(weightsFile)
	if err != nil {
		return nil, 0, err
	}
	weights, err := file.Floats("linear.weight", config.Width, width)
	var bias []float32
	var errBias error
	if config.Bias {
		bias, errBias = file.Floats("linear.bias", config.Width)
	}
	if err = cmp.Or(err, errBias); err != nil {
		return nil, 0, fmt.Errorf("%s: %w", weightsFile, err)
	}
	return func(v Vector) Vector {
		defer runtime.KeepAlive(file)
		out := make(Vector, config.Width)
		copy(out, bias)
		for i := range out {
			if out[i] += v.Dot(weights[i*width:][:width]); activation == "Tanh" {
				out[i] = float32(math.Tanh(float64(out[i])))
			}
		}
		return out
	}, config.Width, nil
}

// lastName is that of a Python class without its package, which differs between versions.
func lastName(class string) string { return class[strings.LastIndexByte(class, '.')+1:] }
