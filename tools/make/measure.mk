# Benchmarks and experiments.
.PHONY: bench bench-encoding paper iimb curator

# Needs COALIGN_DATA. PEERS names those to time beside coalign, if any. ELK needs a JDK and Maven.
PEERS ?= elk konclude
bench: build $(HIGHS) $(if $(filter elk,$(PEERS)),.tools/elk) $(if $(filter konclude,$(PEERS)),$(KONCLUDE))
	$(WITH_HIGHS) go run ./bench -coalign ./coalign $(if $(filter elk,$(PEERS)),-elk '.tools/elk/classes:.tools/elk/jars/*') \
		$(if $(filter konclude,$(PEERS)),-konclude '$(KONCLUDE)') $(BENCH)

# Times a model beside sentence-transformers, and compares their vectors. Needs COALIGN_DATA.
bench-encoding: $(SENTENCE_TRANSFORMERS)
	go run ./bench/encoding -python $(SENTENCE_TRANSFORMERS)/bin/python $(BENCH)

# Repeats the top-k paper's experiment, and redraws docs/internals/top-k.svg. Needs COALIGN_DATA.
paper:
	go run ./experiments/topk

# Compares the ways to select links on IIMB. Needs COALIGN_DATA.
iimb:
	go run ./experiments/iimb

# Simulates a curator on the review's queue, and redraws docs/internals/queue.svg. Needs COALIGN_DATA.
curator:
	go run ./experiments/curator
