export CGO_ENABLED := 0
.DEFAULT_GOAL := build

include tools/make/tools.mk tools/make/release.mk tools/make/verify.mk tools/make/measure.mk tools/make/beam.mk

.PHONY: build test test-model lint

# The flag keeps the version stamp where GOFLAGS would turn it off.
build:
	go build -buildvcs=auto -o coalign ./cmd/coalign

# The browser tests are never cached, as Go cannot see that they depend on the command that they build.
test: $(HIGHS) $(WORDNET) $(OXIGRAPH) $(AXE) test-model
	$(WITH_HIGHS) COALIGN_REQUIRE_HIGHS=1 WNSEARCHDIR="$(abspath $(WORDNET))" COALIGN_REQUIRE_WORDNET=1 COALIGN_REQUIRE_MODEL=1 \
		COALIGN_OXIGRAPH="$(CURDIR)/$(OXIGRAPH)" PYTHON="$(PYTHON)" go test ./...
	go -C beam test ./internal/...
	chromium=$$(sh tools/make/chromium.sh) && COALIGN_CHROMIUM="$$chromium" COALIGN_REQUIRE_CHROMIUM="$${chromium:+1}" \
		COALIGN_AXE="$(CURDIR)/$(AXE)/axe_playwright_python/axe.min.js" go -C test/browser test -count=1 ./...

# Downloads the tests' model, 90 MB, unless the Hugging Face cache has it.
test-model:
	go run ./tools/testmodel

lint: $(LINT)
	for module in . beam test/browser; do (cd $$module && go vet ./... && "$(CURDIR)/$(LINT)" run ./...) || exit; done
