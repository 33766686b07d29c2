package hub

import (
	"context"
	"crypto/sha1"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"
)

const commit, config = "0123456789abcdef0123456789abcdef01234567", `{"a": 1}`

var (
	weights     = strings.Repeat("0123456789", 10_000)
	weightsHash = fmt.Sprintf("%x", sha256.Sum256([]byte(weights)))
)

// mock answers as the hub does: a small file after a redirect of its own, and a large one from a store elsewhere.
type mock struct {
	cache string
	mutex sync.Mutex
	log   []string
}

func (m *mock) note(who string, r *http.Request) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.log = append(m.log, strings.Join(strings.Fields(who+" "+r.Method+" "+r.Header.Get("Authorization")+" "+r.Header.Get("Range")), " "))
}

func (m *mock) requests() []string {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return slices.Clone(m.log)
}

func serveWeights(w http.ResponseWriter, r *http.Request) {
	http.ServeContent(w, r, "", time.Time{}, strings.NewReader(weights))
}

func startMock(t *testing.T, serveStore http.HandlerFunc) *mock {
	m := &mock{}
	store := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		m.note("store", r)
		serveStore(w, r)
	}))
	hub := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		m.note("hub", r)
		set := w.Header().Set
		set("X-Repo-Commit", commit)
		switch path := strings.Replace(r.URL.Path, commit, "main", 1); path {
		case "/owner/model/resolve/main/a/config.json":
			http.Redirect(w, r, "/cached", http.StatusTemporaryRedirect)
		case "/cached":
			set("Etag", fmt.Sprintf(`W/"%x"`, sha1.Sum(fmt.Appendf(nil, "blob %d\x00%s", len(config), config))))
			fmt.Fprint(w, config)
		case "/owner/model/resolve/main/weights":
			set("X-Linked-Etag", `"`+weightsHash+`"`)
			set("X-Linked-Size", fmt.Sprint(len(weights)))
			http.Redirect(w, r, store.URL, http.StatusFound)
		case "/owner/model/resolve/main/odd":
			set("Etag", `"../odd"`)
		case "/owner/model/resolve/main/absent":
			set("X-Error-Code", "EntryNotFound")
			w.WriteHeader(http.StatusNotFound)
		default:
			w.Header().Del("X-Repo-Commit")
			w.WriteHeader(http.StatusUnauthorized)
		}
	}))
	t.Cleanup(store.Close)
	t.Cleanup(hub.Close)
	for _, setting := range os.Environ() {
		if name, _, _ := strings.Cut(setting, "="); strings.HasPrefix(name, "HF_") || name == "HUGGINGFACE_HUB_CACHE" || name == "TRANSFORMERS_OFFLINE" {
			t.Setenv(name, "")
		}
	}
	home := t.TempDir()
	t.Setenv("HF_HOME", home)
	t.Setenv("HF_ENDPOINT", hub.URL)
	m.cache = filepath.Join(home, "hub", "models--owner--model")
	return m
}

func get(ctx context.Context, name, file string, progress func(string)) (string, error) {
	if progress == nil {
		progress = func(string) {}
	}
	r, err := Open(name, progress)
	if err != nil {
		return "", err
	}
	path, err := r.File(ctx, file)
	if err != nil {
		return "", err
	}
	content, err := os.ReadFile(path)
	return string(content), err
}

func wantFile(t *testing.T, file, want string) {
	t.Helper()
	if got, err := get(t.Context(), "owner/model", file, nil); got != want || err != nil {
		t.Errorf("%s has %d bytes of %d: %v", file, len(got), len(want), err)
	}
}

func wantError(t *testing.T, name, file, part string) {
	t.Helper()
	if _, err := get(t.Context(), name, file, nil); err == nil || !strings.Contains(err.Error(), part) || errors.Is(err, fs.ErrNotExist) {
		t.Errorf("%s: got %v, want %q", file, err, part)
	}
}

func TestDownloadsOnceIntoTheHubsLayout(t *testing.T) {
	m, asked := startMock(t, serveWeights), 0
	for range 2 {
		asked = len(m.requests())
		wantFile(t, "a/config.json", config)
		wantFile(t, "weights", weights)
		if _, err := get(t.Context(), "owner/model", "absent", nil); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("a file that the model lacks: %v", err)
		}
	}
	if again := m.requests()[asked:]; len(again) > 0 {
		t.Errorf("the second run asked again: %q", again)
	}
	for path, want := range map[string]string{
		"refs/main": commit, "blobs/" + weightsHash: weights, "snapshots/" + commit + "/a/config.json": config, ".no_exist/" + commit + "/absent": "",
	} {
		if got, err := os.ReadFile(filepath.Join(m.cache, path)); err != nil || string(got) != want {
			t.Errorf("%s is wrong: %v", path, err)
		}
	}
}

func TestTokenGoesOnlyToTheHub(t *testing.T) {
	m := startMock(t, serveWeights)
	t.Setenv("HF_TOKEN", "made-up")
	wantFile(t, "weights", weights)
	if got, want := m.requests(), []string{"hub HEAD Bearer made-up", "hub GET Bearer made-up", "store GET"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestOfflineUsesOnlyTheCache(t *testing.T) {
	m := startMock(t, serveWeights)
	t.Setenv("HF_HUB_CACHE", t.TempDir())
	wantFile(t, "weights", weights)
	asked := len(m.requests())
	t.Setenv("HF_HUB_OFFLINE", "yes")
	wantFile(t, "weights", weights)
	wantError(t, "owner/model", "a/config.json", "HF_HUB_OFFLINE")
	if len(m.requests()) > asked || exists(m.cache) {
		t.Errorf("it made a request, or passed over HF_HUB_CACHE: %q", m.requests())
	}
}

// stallOnce sends the start of the weights and then nothing, unless it is asked for the rest.
func stallOnce(w http.ResponseWriter, r *http.Request) {
	if r.Header.Get("Range") != "" {
		serveWeights(w, r)
		return
	}
	fmt.Fprint(w, weights[:1000])
	w.(http.Flusher).Flush()
	<-r.Context().Done()
}

func TestInterruptedDownloadGoesOnNextTime(t *testing.T) {
	m := startMock(t, stallOnce)
	ctx, cancel := context.WithCancel(t.Context())
	var said []string
	_, err := get(ctx, "owner/model", "weights", func(text string) { said = append(said, text); cancel() })
	if !errors.Is(err, context.Canceled) || exists(filepath.Join(m.cache, "blobs", weightsHash)) {
		t.Fatalf("got %v, or a part passes for the whole", err)
	}
	if !strings.HasPrefix(said[0], "downloading weights of owner/model, ") || said[len(said)-1] != "" {
		t.Errorf("the progress was %q", said)
	}
	wantFile(t, "weights", weights)
	if blobs, _ := os.ReadDir(filepath.Join(m.cache, "blobs")); len(blobs) != 1 || !slices.Contains(m.requests(), "store GET bytes=1000-") {
		t.Errorf("the blobs are %v after %q", blobs, m.requests())
	}
}

func TestStalledDownloadIsTriedAgain(t *testing.T) {
	startMock(t, stallOnce)
	t.Setenv("HF_HUB_DOWNLOAD_TIMEOUT", "1")
	wantFile(t, "weights", weights)
}

func TestStoreThatIgnoresRanges(t *testing.T) {
	m := startMock(t, func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, weights) })
	if err := write(filepath.Join(m.cache, "blobs", weightsHash+".coalign.incomplete"), weights[:7]); err != nil {
		t.Fatal(err)
	}
	wantFile(t, "weights", weights)
}

func TestDownloadsAtOnce(t *testing.T) {
	startMock(t, serveWeights)
	var all sync.WaitGroup
	for range 4 {
		all.Go(func() { wantFile(t, "weights", weights) })
	}
	all.Wait()
}

func TestFailuresSayWhy(t *testing.T) {
	m := startMock(t, func(w http.ResponseWriter, _ *http.Request) { fmt.Fprint(w, "x"+weights[1:]) })
	wantError(t, "owner/typo", "weights", "answers 401 for owner/typo; check that it names")
	wantError(t, "owner/model", "odd", "does not answer as a Hugging Face hub")
	wantError(t, "owner/model", "weights", "checksum")
	if blobs, _ := os.ReadDir(filepath.Join(m.cache, "blobs")); len(blobs) > 0 {
		t.Errorf("%v is left", blobs)
	}
	startMock(t, func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	t.Setenv("HF_HUB_DOWNLOAD_TIMEOUT", "0.05")
	wantError(t, "owner/model", "weights", "no answer for 50ms; HF_HUB_DOWNLOAD_TIMEOUT")
	t.Setenv("HF_HUB_ETAG_TIMEOUT", "soon")
	wantError(t, "owner/model", "weights", `HF_HUB_ETAG_TIMEOUT is "soon"`)
}

func TestVerifyFindsADamagedBlob(t *testing.T) {
	m := startMock(t, serveWeights)
	wantFile(t, "weights", weights)
	pointer, right, wrong := filepath.Join(m.cache, "snapshots", commit, "weights"), sha256.Sum256([]byte(weights)), sha256.Sum256(nil)
	if _, err := os.Readlink(pointer); err != nil {
		t.Skip("there are no symbolic links here")
	}
	if err := Verify(pointer, wrong[:]); err == nil || !strings.Contains(err.Error(), weightsHash) || Verify(pointer, right[:]) != nil {
		t.Errorf("got %v", err)
	}
}
