package coalign

import "context"

// rescore weighs the candidates by all the evidence for them.
func (t *task) rescore(ctx context.Context) error {
	t.objective = TotalEvidence
	return ctx.Err()
}
