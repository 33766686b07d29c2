package equivalence

import "context"

func (m *matcher) pairSynonymousNames(context.Context) error { return nil }
