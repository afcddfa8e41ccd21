# `make lint`, included by the top Makefile. `make lint-gen/main.c` lints one C file.

LINT := $(BUILD)/lint
# tests/golden holds emitted code and templates/ holds text with placeholders.
sources = $(sort $(shell find gen runtime examples tests -name '$(1)' -not -path 'tests/golden/*'))
C_FILES := $(call sources,*.c)
TIDY_TARGETS := $(C_FILES:%=lint-%)
FORTRAN_FILES := $(FORTRAN_SOURCES) $(filter-out runtime/%,$(call sources,*.f90) $(call sources,*.f))

.PHONY: lint lint-text lint-fortran $(TIDY_TARGETS)
lint: lint-text lint-fortran $(TIDY_TARGETS)

lint-text:
	clang-format --dry-run -Werror $(C_FILES) $(call sources,*.h) $(call sources,*.cpp)
	flake8 tests
	mypy --strict --cache-dir=$(LINT)/mypy $(wildcard tests/bench/*.py)
	shellcheck .ci/run .ci/setup .ci/lint-kernels $(wildcard templates/*.sh)
	mandoc -Tlint -Wwarning docs/taugen.1

# Example and test programs use emitted code, so it is emitted first.
$(LINT)/emitted: $(BUILD)/taugen .ci/lint-kernels
	sh .ci/lint-kernels $(BUILD)/taugen $(LINT)
	touch $@

lint-fortran: $(LINT)/emitted
	for file in $(LINT)/*.f90 $(FORTRAN_FILES); do \
		$(FC) -std=f2008 -Wall -Wextra -Werror -fopenmp -fsyntax-only -I$(LINT) -J$(LINT) \
			$$file || exit; \
	done

$(filter lint-examples/% lint-tests/%,$(TIDY_TARGETS)): $(LINT)/emitted
$(TIDY_TARGETS): lint-%: | $(GRAMMAR)
	clang-tidy --quiet $* -- $(DIALECT) $(INCLUDES) -isystem $(LINT) $(WARNINGS) \
		-fno-caret-diagnostics
