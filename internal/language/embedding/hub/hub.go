// Package hub finds a model's files in the Hugging Face cache, and downloads those that are not there. The cache has
// the layout that huggingface_hub gives it, so either can use what the other fetched.
package hub

import (
	"cmp"
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/coalign/coalign/internal/files/atomicfile"
)

var (
	namePattern = regexp.MustCompile(`^(\w[\w.-]*/)?\w[\w.-]*$`)
	// hashPattern fits commits and the names of blobs. Both come from the server and become paths.
	hashPattern = regexp.MustCompile(`^([0-9a-f]{40}|[0-9a-f]{64})$`)
)

// IsName reports whether a model could have that name.
func IsName(name string) bool {
	return namePattern.MatchString(name) && !strings.Contains(name, "--") && !strings.Contains(name, "..")
}

// Repository is one revision of a model: the main branch as it was when first fetched.
type Repository struct {
	settings
	name, folder string
	commit       string // empty until it is known
	progress     func(string)
}

// Open looks for a model in the cache. A name without an owner is one of sentence-transformers, as in that library.
func Open(name string, progress func(text string)) (*Repository, error) {
	s, err := readSettings()
	if err != nil {
		return nil, err
	}
	if !strings.Contains(name, "/") {
		name = "sentence-transformers/" + name
	}
	r := &Repository{settings: s, name: name, folder: filepath.Join(s.cache, "models--"+strings.ReplaceAll(name, "/", "--")), progress: progress}
	ref, _ := os.ReadFile(r.path("refs", "main"))
	if commit := strings.TrimSpace(string(ref)); hashPattern.MatchString(commit) {
		r.commit = commit
	}
	return r, nil
}

func (r *Repository) path(elements ...string) string {
	return filepath.Join(r.folder, filepath.Join(elements...))
}

// Cached returns the path of a file in the cache, and whether it is there.
func (r *Repository) Cached(file string) (string, bool) {
	path := r.path("snapshots", r.commit, file)
	return path, r.commit != "" && exists(path)
}

// File returns the path of a file, which it downloads if need be. The error is fs.ErrNotExist if the model has none of that name.
func (r *Repository) File(ctx context.Context, file string) (string, error) {
	if path, found := r.Cached(file); found {
		return path, nil
	} else if r.commit != "" && exists(r.path(".no_exist", r.commit, file)) {
		return "", fs.ErrNotExist
	} else if r.offline {
		return "", fmt.Errorf("%s is not in the cache %s, and HF_HUB_OFFLINE forbids a download", file, r.cache)
	}
	switch err := r.fetch(ctx, file); {
	case err == nil:
		return r.path("snapshots", r.commit, file), nil
	case errors.Is(err, errNoFile):
		if r.commit != "" {
			_ = write(r.path(".no_exist", r.commit, file), "") // this only spares the next run a request
		}
		return "", fs.ErrNotExist
	case ctx.Err() != nil:
		return "", ctx.Err()
	default:
		// The cause is not wrapped, as a fault of the cache's folders must not pass for a file that the model lacks.
		return "", errors.New("cannot download " + file + ": " + err.Error())
	}
}

func (r *Repository) fetch(ctx context.Context, file string) error {
	remote, err := r.describe(ctx, file)
	if r.commit == "" && hashPattern.MatchString(remote.commit) {
		r.commit = remote.commit
		err = cmp.Or(write(r.path("refs", "main"), r.commit), err)
	}
	if err != nil {
		return err
	}
	if r.commit == "" || !hashPattern.MatchString(remote.hash) {
		return fmt.Errorf("%s does not answer as a Hugging Face hub does; check HF_ENDPOINT", r.endpoint.Host)
	}
	blob, pointer := r.path("blobs", remote.hash), r.path("snapshots", r.commit, file)
	if !exists(blob) {
		if err := r.download(ctx, file, remote, blob); err != nil {
			return err
		}
	}
	return link(blob, pointer)
}

// link makes a snapshot's file point at its blob. Where there are no symbolic links, as often on Windows, it is a hard one.
func link(blob, pointer string) error {
	target, err := filepath.Rel(filepath.Dir(pointer), blob)
	if err = cmp.Or(err, os.MkdirAll(filepath.Dir(pointer), 0o777)); err != nil {
		return err
	}
	if os.Symlink(target, pointer) == nil || exists(pointer) || os.Link(blob, pointer) == nil {
		return nil
	}
	return os.Rename(blob, pointer)
}

// Verify compares a file's SHA-256 with the name of the blob that it points at, if it does and is named by that sum.
func Verify(path string, sum []byte) error {
	blob, err := filepath.EvalSymlinks(path)
	name := filepath.Base(blob)
	if err == nil && filepath.Base(filepath.Dir(blob)) == "blobs" && len(name) == 2*len(sum) && name != hex.EncodeToString(sum) {
		return fmt.Errorf("%s is damaged; delete %s to have it downloaded again", filepath.Base(path), blob)
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func write(path, content string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := io.WriteString(w, content)
		return err
	})
}
