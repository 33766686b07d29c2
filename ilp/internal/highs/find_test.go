package highs

import (
	"os"
	"path/filepath"
	"slices"
	"testing"
)

// plantHighsbox lays out an empty stand-in for the package, and returns the path of its library.
func plantHighsbox(t *testing.T, packageFolder string) string {
	t.Helper()
	library := filepath.Join(highsbox(packageFolder), "lib", libraryNames()[0])
	if err := os.MkdirAll(filepath.Dir(library), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(library, nil, 0o600); err != nil {
		t.Fatal(err)
	}
	return library
}

func TestASettingMayNameAnyFolderOfThePackage(t *testing.T) {
	packages := t.TempDir()
	library := plantHighsbox(t, packages)
	for setting := library; setting != filepath.Dir(packages); setting = filepath.Dir(setting) {
		if got, err := resolveSetting(setting); got != library {
			t.Errorf("%s: got %q and error %v", setting, got, err)
		}
	}
}

func TestAVirtualEnvironmentIsFoundWithoutPython(t *testing.T) {
	environment := t.TempDir()
	library := plantHighsbox(t, filepath.Join(environment, "lib", "python3.12", "site-packages"))
	t.Setenv("VIRTUAL_ENV", environment)
	t.Setenv("PATH", "")
	if found := librariesInPackages(likelyPackageFolders()); !slices.Contains(found, library) {
		t.Errorf("found %v, want %s", found, library)
	}
}
