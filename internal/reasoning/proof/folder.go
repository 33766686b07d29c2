package proof

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/files/atomicfile"
)

const (
	programmeFile   = "programme.mps"
	columnsFile     = "columns.tsv"
	conflictsFile   = "conflicts.tsv"
	entitiesFile    = "entities.tsv"
	denialsFile     = "denials.tsv"
	ontologiesFile  = "ontologies.ofn"
	answerFile      = "answer.ofn"
	claimFile       = "proof.json"
	readmeFile      = "README.md"
	conflictsFolder = "conflicts"
)

// files is in the order of writing. Until the last, the README says that the proof is unfinished.
var files = []string{programmeFile, columnsFile, conflictsFile, entitiesFile, denialsFile, ontologiesFile, answerFile, claimFile, readmeFile}

var conflictFile = regexp.MustCompile(`^c[0-9]+\.ofn$`)

func conflictPath(name string) string { return conflictsFolder + "/" + name + ".ofn" }

// title starts the README. It is how a folder is known to hold a proof, whose files may be replaced.
const title = "# Proof of a repair by coalign\n"

// Paths returns the files in a folder that every proof replaces, and those of an earlier one that it would remove.
func Paths(folder string) (paths []string) {
	entries, _ := os.ReadDir(filepath.Join(folder, conflictsFolder)) // there may be no earlier proof
	for _, entry := range entries {
		if conflictFile.MatchString(entry.Name()) {
			paths = append(paths, filepath.Join(folder, conflictsFolder, entry.Name()))
		}
	}
	for _, name := range files {
		paths = append(paths, filepath.Join(folder, name))
	}
	return paths
}

// CheckFolder reports now what would stop a proof from being written to a folder. It leaves nothing behind.
func CheckFolder(folder string) error {
	if folder == "" {
		return diag.Errorf(0, "the path for the proof is empty")
	}
	if _, err := os.Lstat(filepath.Clean(folder)); errors.Is(err, fs.ErrNotExist) {
		return atomicfile.CheckWritable(filepath.Clean(folder))
	}
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		return &diag.Error{File: folder, Message: "cannot write a proof: this is not a folder", Hint: "name a new folder"}
	}
	earlier := holdsProof(folder)
	for _, name := range append([]string{conflictsFolder}, files...) {
		path := filepath.Join(folder, name)
		info, err := os.Lstat(path)
		if err != nil {
			continue
		}
		if asWritten := info.Mode().IsRegular() && name != conflictsFolder || info.IsDir() && name == conflictsFolder; !earlier || !asWritten {
			return &diag.Error{File: path, Message: "the proof would replace this, which is not from an earlier proof", Hint: "name a new folder"}
		}
	}
	return atomicfile.CheckWritable(filepath.Join(folder, readmeFile))
}

func holdsProof(folder string) bool {
	path := filepath.Join(folder, readmeFile)
	if info, err := os.Lstat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	readme, _ := os.ReadFile(path) // what cannot be read is not known to be a proof
	return bytes.HasPrefix(readme, []byte(title))
}

// prepare leaves in a folder nothing of an earlier proof, and a README that says so.
func prepare(folder string) error {
	if err := CheckFolder(folder); err != nil {
		return err
	}
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	readme := filepath.Join(folder, readmeFile)
	if err := atomicfile.Write(readme, func(w io.Writer) error {
		_, err := io.WriteString(w, title+"\nThis proof was not finished, and shows nothing.\n")
		return err
	}); err != nil {
		return err
	}
	for _, path := range Paths(folder) {
		if path == readme {
			continue
		}
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return os.MkdirAll(filepath.Join(folder, conflictsFolder), 0o777)
}

// Draft makes a hidden folder on the file system of another, from which Move can take a proof there.
func Draft(folder string) (string, error) {
	if info, err := os.Stat(folder); err != nil || !info.IsDir() {
		folder = filepath.Dir(filepath.Clean(folder))
	}
	return os.MkdirTemp(folder, ".coalign-*.tmp")
}

// Move replaces any earlier proof in a folder with the one in a draft.
func Move(draft, folder string) error {
	if err := prepare(folder); err != nil {
		return err
	}
	for _, path := range Paths(draft) {
		if err := os.Rename(path, filepath.Join(folder, strings.TrimPrefix(path, filepath.Clean(draft)))); err != nil {
			return err
		}
	}
	return nil
}
