package ilp

import (
	"context"

	"github.com/coalign/coalign/ilp/internal/highs"
)

// Library describes an installed HiGHS.
type Library struct {
	Path, Version string
}

// FindHiGHS says which HiGHS the solvers use. It looks at COALIGN_HIGHS, a file or a folder, then among the
// system's libraries, then for the Python package highsbox. A COALIGN_HIGHS that is set but unusable is an
// error. Every error says how to install HiGHS.
func FindHiGHS() (Library, error) {
	library, err := highs.Find(context.Background())
	if err != nil {
		return Library{}, err
	}
	return Library{Path: library.Path, Version: library.Version}, nil
}
