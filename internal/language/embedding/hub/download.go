package hub

import (
	"cmp"
	"context"
	"crypto/rand"
	"crypto/sha1"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

var errNoFile = errors.New("the model has no such file")

// remoteFile is what the hub says of a file.
type remoteFile struct {
	commit string
	hash   string // SHA-256 for a large file, and Git's SHA-1 for a small one
	size   int64  // not positive if unknown
}

// describe asks for a file's headers. They are those of the hub's own answer, not of the store that it redirects to.
func (r *Repository) describe(ctx context.Context, file string) (remoteFile, error) {
	ctx, cancel := context.WithTimeoutCause(ctx, r.describeTimeout, silence(r.describeTimeout, "HF_HUB_ETAG_TIMEOUT"))
	defer cancel()
	response, err := r.request(ctx, http.MethodHead, file, 0)
	if err != nil {
		return remoteFile{}, err
	}
	defer response.Body.Close()
	header := response.Header
	remote := remoteFile{
		commit: header.Get("X-Repo-Commit"),
		hash:   strings.Trim(strings.TrimPrefix(cmp.Or(header.Get("X-Linked-Etag"), header.Get("Etag")), "W/"), `"`),
	}
	if remote.size, err = strconv.ParseInt(header.Get("X-Linked-Size"), 10, 64); err != nil && response.StatusCode == http.StatusOK {
		remote.size = response.ContentLength
	}
	return remote, r.refusal(response)
}

func silence(wait time.Duration, variable string) error {
	return fmt.Errorf("no answer for %v; %s sets how long to wait", wait, variable)
}

func (r *Repository) request(ctx context.Context, method, file string, from int64) (*http.Response, error) {
	address := r.endpoint.JoinPath(r.name, "resolve", cmp.Or(r.commit, "main"), file)
	request, err := http.NewRequestWithContext(ctx, method, address.String(), nil)
	if err != nil {
		return nil, err
	}
	request.Header.Set("User-Agent", "coalign")
	request.Header.Set("Accept-Encoding", "identity")
	if from > 0 {
		request.Header.Set("Range", fmt.Sprintf("bytes=%d-", from))
	}
	if r.token != "" {
		request.Header.Set("Authorization", "Bearer "+r.token)
	}
	response, err := (&http.Client{CheckRedirect: r.checkRedirect}).Do(request)
	if failed, ok := errors.AsType[*url.Error](err); ok {
		// The address is left out, as a store's has a signature in it.
		return nil, fmt.Errorf("%s: %w", r.endpoint.Host, cmp.Or(context.Cause(ctx), failed.Err))
	}
	return response, err
}

func (r *Repository) checkRedirect(next *http.Request, earlier []*http.Request) error {
	switch {
	case len(earlier) >= 10:
		return errors.New("too many redirects")
	case next.Method == http.MethodHead && next.Response.Header.Get("X-Linked-Etag") != "":
		return http.ErrUseLastResponse
	case next.URL.Scheme != r.endpoint.Scheme || next.URL.Host != r.endpoint.Host:
		next.Header.Del("Authorization") // net/http would pass it on to a subdomain, or to another port
	}
	return nil
}

func (r *Repository) refusal(response *http.Response) error {
	status, code := response.StatusCode, response.Header.Get("X-Error-Code")
	switch {
	case status < 400:
		return nil
	case code == "EntryNotFound", status == http.StatusNotFound && code == "" && r.commit != "":
		return errNoFile
	case code == "GatedRepo":
		return fmt.Errorf("the model is gated; accept its terms at %s and set HF_TOKEN", r.endpoint.Host)
	case code == "RevisionNotFound":
		return fmt.Errorf("%s no longer has the revision in the cache; delete %s", r.endpoint.Host, r.folder)
	case status == http.StatusUnauthorized, status == http.StatusForbidden, status == http.StatusNotFound:
		return fmt.Errorf("there is no such folder, and %s answers %d for %s; check that it names a sentence-transformers model, and set HF_TOKEN if that is private", r.endpoint.Host, status, r.name)
	}
	return fmt.Errorf("%s answers %d %s", r.endpoint.Host, status, http.StatusText(status))
}

// download fetches a blob, which gets its name only once it is whole and checked. A process owns the draft by renaming
// it, and hands it back if it fails, so that the next run goes on from there and no two write to one file.
func (r *Repository) download(ctx context.Context, file string, remote remoteFile, blob string) error {
	if err := os.MkdirAll(filepath.Dir(blob), 0o777); err != nil {
		return err
	}
	shared, own := blob+".coalign.incomplete", blob+"."+rand.Text()+".incomplete"
	_ = os.Rename(shared, own) // there is none unless a download was broken off
	draft, err := os.OpenFile(own, os.O_RDWR|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(own)
	defer r.progress("")
	if err := r.complete(ctx, file, remote.size, draft); err != nil {
		_ = cmp.Or(draft.Close(), os.Rename(own, shared))
		return err
	}
	if err := cmp.Or(checkHash(draft, remote.hash), draft.Sync(), draft.Close()); err != nil {
		return err
	}
	return os.Rename(own, blob)
}

// complete tries again for as long as each try makes the draft longer.
func (r *Repository) complete(ctx context.Context, file string, size int64, draft *os.File) error {
	var failure error
	for before := int64(-1); ; {
		have, err := draft.Seek(0, io.SeekEnd)
		if err != nil || size > 0 && have >= size {
			return err
		}
		if have <= before {
			return failure
		}
		if before, failure = have, r.receive(ctx, file, have, size, draft); failure == nil || ctx.Err() != nil {
			return failure
		}
	}
}

// receive appends to a draft that has so many bytes.
func (r *Repository) receive(ctx context.Context, file string, have, size int64, draft *os.File) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	watch := time.AfterFunc(r.downloadTimeout, func() { cancel(silence(r.downloadTimeout, "HF_HUB_DOWNLOAD_TIMEOUT")) })
	defer watch.Stop()
	response, err := r.request(ctx, http.MethodGet, file, have)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusPartialContent {
		if err := r.refusal(response); err != nil {
			return errors.New(err.Error()) // the hub has just described the file, so it is not one that the model lacks
		}
		if have, err = draft.Seek(0, io.SeekStart); err != nil {
			return err
		}
	}
	_, err = io.Copy(draft, io.TeeReader(response.Body, counter(func(n int) {
		watch.Reset(r.downloadTimeout)
		have += int64(n)
		r.progress(fmt.Sprintf("downloading %s of %s, %d of %d MB", file, r.name, have/1e6, max(have, size)/1e6))
	})))
	if err != nil {
		return cmp.Or(context.Cause(ctx), err)
	}
	return nil
}

// counter is told the length of each write.
type counter func(int)

func (c counter) Write(data []byte) (int, error) {
	c(len(data))
	return len(data), nil
}

func checkHash(draft *os.File, want string) error {
	size, err := draft.Seek(0, io.SeekEnd)
	if err != nil {
		return err
	}
	sum := sha256.New()
	if len(want) == 2*sha1.Size {
		sum = sha1.New()
		fmt.Fprintf(sum, "blob %d\x00", size)
	}
	if _, err := io.Copy(sum, io.NewSectionReader(draft, 0, size)); err != nil {
		return err
	}
	if hex.EncodeToString(sum.Sum(nil)) != want {
		return errors.New("what arrived does not have the checksum that the hub states; try again")
	}
	return nil
}
