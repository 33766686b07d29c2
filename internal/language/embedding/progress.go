package embedding

import "context"

type progressKey struct{}

// WithProgress returns a context under which downloading and encoding say how far they are, in a few words. An empty
// text says that they are done.
func WithProgress(ctx context.Context, report func(text string)) context.Context {
	return context.WithValue(ctx, progressKey{}, report)
}

func progressOf(ctx context.Context) func(string) {
	if report, ok := ctx.Value(progressKey{}).(func(string)); ok {
		return report
	}
	return func(string) {}
}
