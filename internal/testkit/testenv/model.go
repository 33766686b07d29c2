package testenv

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/coalign/coalign/internal/language/embedding/hub"
)

// ModelName is the smallest model that serves. It knows only English.
const ModelName = "sentence-transformers/all-MiniLM-L6-v2"

// Model returns the folder of ModelName in the Hugging Face cache, and never downloads it. Without it the test skips,
// or fails where COALIGN_REQUIRE_MODEL is set, as `make test` does. It gives the test a cache of vectors of its own,
// through the environment, so the test cannot be parallel.
func Model(t testing.TB) string {
	t.Helper()
	t.Setenv("COALIGN_CACHE", t.TempDir())
	if repository, err := hub.Open(ModelName, nil); err == nil {
		if weights, found := repository.Cached("model.safetensors"); found {
			return filepath.Dir(weights)
		}
	}
	const message = ModelName + " is not in the Hugging Face cache; `make test-model` downloads it"
	if os.Getenv("COALIGN_REQUIRE_MODEL") != "" {
		t.Fatal(message)
	}
	t.Skip(message)
	return ""
}
