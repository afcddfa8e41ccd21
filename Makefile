# `make` builds build/taugen and the runtime library. docs/install.md lists the other targets.

VERSION := 0.1.0
BUILD ?= build
PREFIX ?= /usr/local

ifeq ($(origin FC),default)
FC := gfortran
endif
CFLAGS ?= -O2 -g
FFLAGS ?= -O2 -g
BISON ?= bison
FLEX ?= flex
PYTEST ?= pytest-3
JOBS ?= 2

# A release tarball brings the output of Flex and Bison. It will meet compilers that warn of more.
SHIPPED := $(wildcard grammar/generated)
WERROR ?= $(if $(SHIPPED),,-Werror)
WARNINGS := -Wall -Wextra $(WERROR) -Wshadow -Wstrict-prototypes -Wmissing-prototypes
# Without contraction, constants fold to the same bits on every processor.
DIALECT := -std=c11 -D_XOPEN_SOURCE=700 -ffp-contract=off -DTAUGEN_VERSION='"$(VERSION)"'
INCLUDES := -Igen -Iruntime -I$(BUILD)
COMPILE = $(CC) $(DIALECT) $(INCLUDES) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP

GEN_SOURCES := $(sort $(wildcard gen/*/*.c))
TEMPLATES := $(filter-out %.sh,$(sort $(wildcard templates/*.* templates/*/*.* templates/*/*/*.*)))
# --with python writes out the part of the runtime library that its module needs.
TEMPLATES += $(addprefix runtime/,taugen.h card_entries.h card.c card_rules.c decode.h decode.c \
	random.c space.c)
PARSERS_MADE := $(patsubst grammar/%.y,$(BUILD)/%,$(sort $(wildcard grammar/*.y)))
SCANNERS_MADE := $(patsubst grammar/%.l,$(BUILD)/%.c,$(sort $(wildcard grammar/*.l)))
GRAMMAR := $(PARSERS_MADE:=.c) $(PARSERS_MADE:=.h) $(SCANNERS_MADE)
GEN_OBJECTS := $(GEN_SOURCES:%.c=$(BUILD)/%.o) $(filter %.o,$(GRAMMAR:.c=.o)) $(BUILD)/templates.o
RUNTIME_OBJECTS := $(patsubst %.c,$(BUILD)/%.o,$(sort $(wildcard runtime/*.c)))
FORTRAN_SOURCES := runtime/taugen.f90 runtime/taugen_lhe.f90
# Without the redirection, an old Make would look for a program called `command`.
HAS_FORTRAN := $(shell command -v $(firstword $(FC)) 2>/dev/null)
MODULES := $(if $(HAS_FORTRAN),$(FORTRAN_SOURCES:runtime/%.f90=%))

.PHONY: all clean demo examples test test-slow test-sanitized golden bench install uninstall dist
.DELETE_ON_ERROR:
all: $(BUILD)/taugen $(BUILD)/libtaugen.a

clean:
	rm -rf $(BUILD)

# The generator

$(BUILD)/%.o: %.c | $(GRAMMAR)
	@mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

$(BUILD)/%.o: $(BUILD)/%.c | $(GRAMMAR)
	$(COMPILE) -c $< -o $@

# Bison's parsers count their errors in a variable that nothing reads, as Clang 15 points out.
$(PARSERS_MADE:=.o): WARNINGS += -Wno-unknown-warning-option -Wno-unused-but-set-variable

ifdef SHIPPED
$(GRAMMAR): $(BUILD)/%: $(SHIPPED)/%
	@mkdir -p $(@D)
	cp $< $@
else
.SECONDARY: $(GRAMMAR)
$(BUILD)/%.c $(BUILD)/%.h: grammar/%.y
	@mkdir -p $(@D)
	$(BISON) -Wall -Werror --defines=$(BUILD)/$*.h -o $(BUILD)/$*.c $<

$(BUILD)/%.c: grammar/%.l
	@mkdir -p $(@D)
	$(FLEX) -o $@ $<
endif

$(BUILD)/templates.c: templates/embed.sh $(TEMPLATES)
	@mkdir -p $(@D)
	sh templates/embed.sh $(TEMPLATES) > $@

$(BUILD)/libgen.a: $(GEN_OBJECTS)
$(BUILD)/libtaugen.a: $(RUNTIME_OBJECTS) $(MODULES:%=$(BUILD)/runtime/%.o)
$(BUILD)/libgen.a $(BUILD)/libtaugen.a:
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/taugen: $(BUILD)/gen/main.o $(BUILD)/libgen.a $(RUNTIME_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -lz -lm -o $@

-include $(patsubst %.o,%.d,$(BUILD)/gen/main.o $(GEN_OBJECTS) $(RUNTIME_OBJECTS))

# The runtime library, which users may link into shared libraries of their own

$(RUNTIME_OBJECTS): COMPILE += -fPIC

$(BUILD)/runtime/%.o: runtime/%.f90
	@mkdir -p $(@D)
	$(FC) $(FFLAGS) -fPIC -J$(BUILD) -c $< -o $@

# Examples and tests

EXAMPLES = $(MAKE) --no-print-directory -f examples/Makefile OUT=$(BUILD)/examples \
	TAUGEN=$(BUILD)/taugen RUNTIME_FLAGS='-Iruntime -I$(BUILD)' RUNTIME=$(BUILD)/libtaugen.a

demo: all
	+@$(EXAMPLES) $(BUILD)/examples/demo
	$(BUILD)/examples/demo

examples: all
	+@$(EXAMPLES)

RUN_TESTS = TAUGEN=$(BUILD)/taugen $(PYTEST) -q -ra -p no:cacheprovider

test: all
	$(RUN_TESTS) -n $(JOBS) -m 'not slow' $(or $(TESTS),tests)

test-slow: all
	$(RUN_TESTS) -n $(JOBS) -m slow $(or $(TESTS),tests)

SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all
SANITIZED_FLAGS := -O1 -g -DTAUGEN_SANITIZED $(SANITIZERS)
# The tests of installing make builds of their own, so sanitizers would add nothing there.
test-sanitized:
	TAUGEN_LINK_FLAGS='$(SANITIZERS)' $(MAKE) --no-print-directory test \
		BUILD=$(BUILD)/sanitized CFLAGS='$(SANITIZED_FLAGS)' \
		TESTS='$(or $(TESTS),tests) --ignore=tests/test_install.py'

golden: all
	RENEW_GOLDEN=1 $(RUN_TESTS) tests/test_golden.py

bench: all
	TAUGEN=$(BUILD)/taugen python3 tests/bench/bench.py $(CASES)

# These need tools that users need not have.
include .ci/lint.mk tests/fuzz/fuzz.mk

# Installing

ROOT = $(DESTDIR)$(PREFIX)
HEADERS := runtime/taugen.h $(FORTRAN_SOURCES) $(MODULES:%=$(BUILD)/%.mod)

install: all
	install -d "$(ROOT)/bin" "$(ROOT)/lib/pkgconfig" "$(ROOT)/include/taugen" \
		"$(ROOT)/share/man/man1" "$(ROOT)/share/doc/taugen/docs" \
		"$(ROOT)/share/doc/taugen/examples/models"
	install -m 755 $(BUILD)/taugen "$(ROOT)/bin"
	install -m 644 $(BUILD)/libtaugen.a "$(ROOT)/lib"
	install -m 644 $(HEADERS) "$(ROOT)/include/taugen"
	install -m 644 docs/taugen.1 "$(ROOT)/share/man/man1"
	install -m 644 README.md "$(ROOT)/share/doc/taugen"
	install -m 644 $(wildcard docs/*.md docs/*.svg) "$(ROOT)/share/doc/taugen/docs"
	install -m 644 examples/Makefile $(wildcard examples/*.*) "$(ROOT)/share/doc/taugen/examples"
	install -m 644 $(wildcard examples/models/*.*) "$(ROOT)/share/doc/taugen/examples/models"
	{ printf 'prefix=%s\nversion=%s\n' "$(PREFIX)" $(VERSION) && cat runtime/taugen.pc.in; } \
		> "$(ROOT)/lib/pkgconfig/taugen.pc"
	chmod 644 "$(ROOT)/lib/pkgconfig/taugen.pc"

uninstall:
	rm -f "$(ROOT)/bin/taugen" "$(ROOT)/lib/libtaugen.a" "$(ROOT)/lib/pkgconfig/taugen.pc" \
		"$(ROOT)/share/man/man1/taugen.1"
	rm -rf "$(ROOT)/include/taugen" "$(ROOT)/share/doc/taugen"

RELEASE := taugen-$(VERSION)
SOURCE_TREE := Makefile $(wildcard README.md .clang-* .flake8) .ci docs examples gen grammar \
	runtime templates tests

dist: $(GRAMMAR)
	rm -rf $(BUILD)/$(RELEASE)
	mkdir -p $(BUILD)/$(RELEASE)/grammar/generated
	cp -R $(SOURCE_TREE) $(BUILD)/$(RELEASE)
	cp $(GRAMMAR) $(BUILD)/$(RELEASE)/grammar/generated
	tar -C $(BUILD) --exclude=__pycache__ --owner=0 --group=0 -czf $(BUILD)/$(RELEASE).tar.gz \
		$(RELEASE)
	rm -rf $(BUILD)/$(RELEASE)
