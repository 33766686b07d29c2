package service

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"

	"github.com/coalign/coalign"
	"github.com/coalign/coalign/internal/app/loopback"
	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/prose"
)

// statusClientLeft is only for the log. The number is the one that nginx made customary.
const statusClientLeft = 499

// refusal is an error whose text is fit for the caller. That of any other may hold the server's paths.
type refusal struct {
	status  int
	message string
	header  http.Header
}

func (r *refusal) Error() string { return r.message }

func refuse(status int, format string, args ...any) error {
	return &refusal{status: status, message: fmt.Sprintf(format, args...)}
}

func badRequest(format string, args ...any) error {
	return refuse(http.StatusBadRequest, format, args...)
}

func wrongMethod(allowed string) error {
	return &refusal{http.StatusMethodNotAllowed, "this route takes only " + allowed, http.Header{"Allow": {allowed}}}
}

func unavailable(message string) error {
	return &refusal{http.StatusServiceUnavailable, message, http.Header{"Retry-After": {"5"}}}
}

var errBusy = unavailable("the server is busy with other requests; try again")

// stopped says why ctx has ended.
func stopped(ctx context.Context) error {
	switch cause := context.Cause(ctx); {
	case errors.Is(cause, loopback.ErrShutdown):
		return unavailable(cause.Error())
	case errors.Is(cause, context.DeadlineExceeded):
		return refuse(http.StatusGatewayTimeout, "there was no result within the server's --request-timeout")
	}
	return refuse(statusClientLeft, "the client left")
}

// serverHints rewords advice that was meant for the command line.
var serverHints = strings.NewReplacer(
	"allow the download with --fetch, or copy", "this server fetches nothing, so copy",
	"raise --max-", "raise the server's --max-",
	"use --predicate", "start the server with --predicate",
	"use --keep", "use the part keep",
	"pass an alignment with -a, and check that the arguments", "check that the parts",
)

// optionHints names in advice the options that a request can set, and says that the rest are the server's.
var optionHints = strings.NewReplacer(
	"--lenient", "lenient=true", "--logic el", "logic=el", "--one-to-one", "oneToOne=true", "--method greedy", "method=greedy",
	"--individuals", "individuals=true", "--cardinality ", "cardinality=",
	"--many-to-many", "manyToMany", "--time-limit", "timeLimit", "--max-memory", "the server's --max-memory",
)

// faultOfUpload makes a refusal of an error that arose from nothing but the uploads.
func faultOfUpload(err error) error {
	if located, ok := errors.AsType[*diag.Error](err); ok {
		reworded := *located
		reworded.Hint, err = serverHints.Replace(located.Hint), &reworded
	} else if errors.As(err, new(*coalign.InconsistentError)) {
		return badRequest("%s", optionHints.Replace(err.Error()))
	}
	return badRequest("%s", strings.TrimPrefix(err.Error(), root))
}

func errorAnswer(err error) *answer {
	r, ok := errors.AsType[*refusal](err)
	if !ok {
		r = &refusal{status: http.StatusInternalServerError, message: "internal error; the server's log has the cause"}
	}
	// A message quotes the upload, and curl prints it to a terminal.
	lines := prose.Map(strings.Split(fmt.Sprintf("%.16000s", r.message), "\n"), prose.OneLine)
	return &answer{r.status, r.header, "text/plain; charset=utf-8", []byte(strings.Join(lines, "\n") + "\n"), err.Error()}
}
