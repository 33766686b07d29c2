# Everything that these targets install goes into .tools, which git ignores.
HIGHS_VERSION := 1.15.1
LINT_VERSION := v2.15.0
PYTHON ?= python3

export CGO_ENABLED := 0

HIGHS := .tools/highs-$(HIGHS_VERSION)
LINT := .tools/lint-$(LINT_VERSION)/golangci-lint
WITH_HIGHS := COALIGN_HIGHS="$(CURDIR)/$(HIGHS)/highsbox/highs_dist/lib"

.PHONY: build test lint bench hermit

build:
	go build -o coalign ./cmd/coalign

test: $(HIGHS)
	$(WITH_HIGHS) COALIGN_REQUIRE_HIGHS=1 go test ./...

lint: $(LINT)
	go vet ./...
	$(LINT) run ./...

# Needs COALIGN_DATA, a JDK and Maven.
bench: build $(HIGHS) .tools/elk
	$(WITH_HIGHS) go run ./bench -coalign ./coalign -elk '.tools/elk/classes:.tools/elk/jars/*' $(BENCH)

# Compares with HermiT on random ontologies. Takes CASES, SEED and GRAMMAR, and needs a JDK and Maven.
# HermiT's answers are kept beside its driver, so that a new driver starts without them.
hermit: .tools/hermit
	COALIGN_HERMIT='$(CURDIR)/$</classes:$(CURDIR)/$</jars/*' COALIGN_HERMIT_CACHE='$(CURDIR)/$</answers.tsv' \
		go test ./internal/differential -v -count=1 -timeout=0 -run '/($(GRAMMAR))' $(CASES:%=-cases=%) $(SEED:%=-seed=%)

# Installed beside its place and then moved, so that a broken download is not taken for a finished one.
$(HIGHS):
	rm -rf $@.partial
	$(PYTHON) -m pip install --quiet --disable-pip-version-check --no-deps --target $@.partial highsbox==$(HIGHS_VERSION)
	mv $@.partial $@

$(LINT):
	GOBIN="$(CURDIR)/$(@D)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

# A peer in Java: its jars, and the classes that drive it.
.tools/%: peers/%/pom.xml peers/%/*.java
	rm -rf $@ $@.partial
	mvn -q -B -f $< dependency:copy-dependencies -DoutputDirectory="$(CURDIR)/$@.partial/jars"
	javac -proc:none -cp '$@.partial/jars/*' -d $@.partial/classes peers/$*/*.java
	mv $@.partial $@
