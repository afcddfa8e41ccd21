# `make fuzz` runs libFuzzer on each parser, and `make fuzz-card` on one. Included by the top
# Makefile. What a run learns, and any input that crashes, stays under build/fuzz.

PARSERS := $(filter-out harness,$(basename $(notdir $(wildcard tests/fuzz/*.c))))
FUZZ_SECONDS ?= 600
FUZZ_LIMIT ?= -max_total_time=$(FUZZ_SECONDS)
FUZZ := $(BUILD)/fuzz

.PHONY: fuzz fuzzers $(PARSERS:%=fuzz-%)
fuzz: $(PARSERS:%=fuzz-%)

fuzzers:
	$(MAKE) --no-print-directory $(PARSERS:%=$(FUZZ)/fuzz_%) BUILD=$(FUZZ) CC=clang \
		CFLAGS='$(SANITIZED_FLAGS) -fsanitize=fuzzer-no-link'

$(PARSERS:%=$(BUILD)/fuzz_%): $(BUILD)/fuzz_%: $(BUILD)/tests/fuzz/%.o \
		$(BUILD)/tests/fuzz/harness.o $(BUILD)/libgen.a $(RUNTIME_OBJECTS)
	$(CC) $(CFLAGS) -fsanitize=fuzzer $^ -lz -lm -o $@

-include $(wildcard $(BUILD)/tests/fuzz/*.d)

SEEDS_description := $(wildcard examples/*.tau)
SEEDS_model := $(wildcard examples/*.tau examples/*/*.tau)

$(PARSERS:%=fuzz-%): fuzz-%: fuzzers
	mkdir -p $(FUZZ)/corpus/$*
	cp $(SEEDS_$*) $(wildcard tests/fuzz/seeds/$*-*) $(FUZZ)/corpus/$*
	$(FUZZ)/fuzz_$* $(FUZZ_LIMIT) -max_len=8192 -timeout=60 -close_fd_mask=3 -verbosity=0 \
		-print_funcs=0 -print_final_stats=1 -dict=tests/fuzz/words.dict \
		-artifact_prefix=$(FUZZ)/$*- $(FUZZ)/corpus/$*
