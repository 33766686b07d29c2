package service

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"time"

	"github.com/spf13/pflag"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/memlimit"
)

// job is one request, on its way from bytes to a result.
type job struct {
	config          *Config
	route           route
	files, settings []part

	frontend.Settings
	flags    *pflag.FlagSet // sets Settings and format
	format   string
	warnings []string
	scope    *frontend.Scope // nil but for a match
}

// run works on a copy of the job, as the memory limit may postpone it and have it start again.
func (j *job) run(ctx context.Context, tenant *memlimit.Tenant, asJSON bool) (result *answer, err error) {
	err = tenant.Run(ctx, func(workCtx context.Context) (err error) {
		attempt := *j
		attempt.warnings = slices.Clone(j.warnings)
		start := time.Now()
		repaired, err := attempt.solve(workCtx)
		if err == nil && asJSON && j.route.hasMargins {
			err = j.FindMargins(workCtx, repaired, start, 0)
		}
		if err == nil {
			result, err = attempt.answer(repaired, asJSON)
		}
		return err
	})
	switch {
	case ctx.Err() != nil && (err != nil || errors.Is(context.Cause(ctx), context.Canceled)):
		return nil, stopped(ctx)
	case errors.Is(err, memlimit.ErrReached):
		return nil, refuse(http.StatusRequestEntityTooLarge, "there was no result within this request's share of the server's --max-memory")
	case errors.As(err, new(*coalign.KeepError)):
		return nil, badRequest("keep: %v", err)
	case j.isAboutUploads(err):
		return nil, faultOfUpload(err)
	case err != nil:
		return nil, err
	}
	return result, nil
}

func (j *job) solve(ctx context.Context) (*coalign.Repaired, error) {
	if err := j.read(ctx); err != nil {
		return nil, cmp.Or(ctx.Err(), err)
	}
	return j.route.solve(ctx, j)
}

func (j *job) isAboutUploads(err error) bool {
	if located, ok := errors.AsType[*diag.Error](err); ok {
		return located.File == "" || slices.ContainsFunc(j.files, func(p part) bool { return p.name == located.File })
	}
	return errors.As(err, new(*coalign.InconsistentError))
}

// filesOf returns the uploads of some fields, in the order of those.
func (j *job) filesOf(fields ...string) (files []part) {
	for _, field := range fields {
		for _, p := range j.files {
			if p.field == field {
				files = append(files, p)
			}
		}
	}
	return files
}

func (j *job) warn(format string, args ...any) {
	j.warnings = append(j.warnings, fmt.Sprintf(format, args...))
}
