// Command curator simulates a curator who answers a review's questions from the reference, on matchers' outputs for the
// Conference and Anatomy tracks. It prints Markdown tables and draws F1 against the number of questions, for the queue
// and for weakest first. `make curator` runs it.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"

	"github.com/coalign/coalign/internal/files/atomicfile"
)

var plotPath = flag.String("plot", "docs/internals/queue.svg", "where the plot goes")

// percents say at which shares of the rows weakest first sets the F1 to reach.
var percents = []int{10, 25, 50}

func main() {
	flag.Parse()
	log.SetFlags(0)
	if err := run(context.Background()); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	data := os.Getenv("COALIGN_DATA")
	if data == "" {
		return errors.New("set COALIGN_DATA to the folder of benchmarks that docs/performance.md describes")
	}
	conference, errConference := loadConference(ctx, filepath.Join(data, "conference"))
	anatomy, errAnatomy := loadAnatomy(ctx, filepath.Join(data, "anatomy"))
	if err := errors.Join(errConference, errAnatomy); err != nil {
		return err
	}
	fmt.Println("| Outputs | Rows | F1, first to last | Goal at 10% | Goal at 25% | Goal at 50% | Knowing the answers |")
	fmt.Println("|---|--:|--:|--:|--:|--:|--:|")
	var tracks []comparison
	for _, t := range []track{conference, anatomy} {
		whole := comparison{name: t.name}
		for _, m := range t.matchers {
			c, err := compare(ctx, m, t.batch)
			if err != nil {
				return fmt.Errorf("%s, %s: %w", t.name, m.name, err)
			}
			c.print()
			whole.add(c)
		}
		whole.print()
		tracks = append(tracks, whole)
	}
	for _, t := range tracks {
		fmt.Printf("\n%s: %d rows of the reference could not be kept under the queue, and %d under weakest first.\n", t.name, refusals(t.queue), refusals(t.weakest))
	}
	return atomicfile.Write(*plotPath, func(w io.Writer) error { return plot(w, tracks) })
}

// comparison has the reviews of the same tasks in each order.
type comparison struct {
	name                    string
	queue, weakest, knowing []history
}

func (c *comparison) add(other comparison) {
	c.queue, c.weakest, c.knowing = append(c.queue, other.queue...), append(c.weakest, other.weakest...), append(c.knowing, other.knowing...)
}

func compare(ctx context.Context, m matcher, batch int) (comparison, error) {
	c := comparison{name: m.name}
	for _, t := range m.tasks {
		queue, errQueue := simulate(ctx, t, (*curator).byQueue, batch)
		weakest, errWeakest := simulate(ctx, t, (*curator).weakestFirst, batch)
		knowing, errKnowing := simulate(ctx, t, (*curator).mistakesFirst, batch)
		if err := cmp.Or(errQueue, errWeakest, errKnowing); err != nil {
			return c, fmt.Errorf("%s: %w", t.name, err)
		}
		c.queue, c.weakest, c.knowing = append(c.queue, queue), append(c.weakest, weakest), append(c.knowing, knowing)
	}
	return c, nil
}

// print gives, for each goal, the questions that the queue needs and those that weakest first does.
func (c *comparison) print() {
	queue, weakest, knowing := pool(c.queue), pool(c.weakest), pool(c.knowing)
	rows := len(weakest) - 1
	fmt.Printf("| %s | %d | %.3f to %.3f |", c.name, rows, weakest[0], weakest[rows])
	var room []string
	for _, percent := range percents {
		goal := weakest[rows*percent/100]
		needed, baseline := queue.questionsFor(goal), weakest.questionsFor(goal)
		fmt.Printf(" %d / %d = %s |", needed, baseline, ratio(needed, baseline))
		room = append(room, ratio(knowing.questionsFor(goal), baseline))
	}
	fmt.Printf(" %s |\n", strings.Join(room, ", "))
}

func ratio(needed, baseline int) string {
	switch {
	case needed < 0:
		return "never"
	case baseline == 0:
		return "no gain"
	}
	return fmt.Sprintf("%.2f", float64(needed)/float64(baseline))
}
