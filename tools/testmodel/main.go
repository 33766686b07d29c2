// Command testmodel puts the model that the tests load into the Hugging Face cache.
package main

import (
	"context"
	"fmt"
	"os"

	"github.com/coalign/coalign/internal/language/embedding"
	"github.com/coalign/coalign/internal/testkit/testenv"
)

func main() {
	if _, err := embedding.Open(context.Background(), testenv.ModelName); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}
