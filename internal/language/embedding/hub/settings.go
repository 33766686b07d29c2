package hub

import (
	"cmp"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

// settings are those of huggingface_hub's environment variables.
type settings struct {
	cache, token string
	endpoint     *url.URL
	offline      bool
	// The longest waits for a file's description, and for the next part of its content.
	describeTimeout, downloadTimeout time.Duration
}

func readSettings() (s settings, err error) {
	home := pathIn("HF_HOME")
	if caches := cmp.Or(pathIn("XDG_CACHE_HOME"), expand("~/.cache")); home == "" && caches != "" {
		home = filepath.Join(caches, "huggingface")
	}
	if s.cache = cmp.Or(pathIn("HF_HUB_CACHE"), pathIn("HUGGINGFACE_HUB_CACHE")); s.cache == "" {
		if home == "" {
			return s, errors.New("there is no home folder for the Hugging Face cache; set HF_HOME")
		}
		s.cache = filepath.Join(home, "hub")
	}
	s.endpoint, err = url.Parse(cmp.Or(os.Getenv("HF_ENDPOINT"), "https://huggingface.co"))
	if err != nil || s.endpoint.Host == "" || s.endpoint.Scheme != "http" && s.endpoint.Scheme != "https" {
		return s, errors.New("HF_ENDPOINT is not an http or https address")
	}
	if s.offline = isOn("HF_HUB_OFFLINE") || isOn("TRANSFORMERS_OFFLINE"); !isOn("HF_HUB_DISABLE_IMPLICIT_TOKEN") {
		saved, _ := os.ReadFile(cmp.Or(pathIn("HF_TOKEN_PATH"), filepath.Join(cmp.Or(home, s.cache), "token")))
		s.token = strings.TrimSpace(cmp.Or(os.Getenv("HF_TOKEN"), string(saved)))
	}
	var errDownload error
	s.describeTimeout, err = timeoutIn("HF_HUB_ETAG_TIMEOUT")
	s.downloadTimeout, errDownload = timeoutIn("HF_HUB_DOWNLOAD_TIMEOUT")
	return s, cmp.Or(err, errDownload)
}

func pathIn(variable string) string { return expand(os.Getenv(variable)) }

// expand replaces a leading ~. The result is empty if there is no home folder.
func expand(path string) string {
	if path != "~" && !strings.HasPrefix(path, "~/") {
		return path
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return ""
	}
	return filepath.Join(home, path[1:])
}

func isOn(variable string) bool {
	return slices.Contains([]string{"1", "ON", "YES", "TRUE"}, strings.ToUpper(os.Getenv(variable)))
}

func timeoutIn(variable string) (time.Duration, error) {
	text := cmp.Or(os.Getenv(variable), "10")
	if seconds, err := strconv.ParseFloat(text, 64); err == nil && seconds > 0 {
		return time.Duration(min(seconds, 1e9) * float64(time.Second)), nil
	}
	return 0, fmt.Errorf("%s is %q, which is not a positive number of seconds", variable, text)
}
