# `make` builds build/taugen and the runtime library. The README lists the other targets.

VERSION := 0.1.0
BUILD ?= build

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Werror -Wshadow -Wstrict-prototypes -Wmissing-prototypes
# Without contraction, constants fold to the same bits on every processor.
LANGUAGE := -std=c11 -D_XOPEN_SOURCE=700 -ffp-contract=off -DTAUGEN_VERSION='"$(VERSION)"'
INCLUDES := -Igen -Iruntime -I$(BUILD)
COMPILE = $(CC) $(LANGUAGE) $(INCLUDES) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -MMD -MP

GEN_SOURCES := $(sort $(wildcard gen/*/*.c))
TEMPLATES := $(filter-out %.sh,$(sort $(wildcard templates/*.* templates/*/*.*)))
GRAMMAR := $(if $(wildcard grammar/parser.y),$(BUILD)/parser.o $(BUILD)/scanner.o)
GEN_OBJECTS := $(GEN_SOURCES:%.c=$(BUILD)/%.o) $(GRAMMAR) $(BUILD)/templates.o

.PHONY: all clean
.DELETE_ON_ERROR:
all: $(BUILD)/taugen

$(BUILD)/%.o: %.c
	@mkdir -p $(@D)
	$(COMPILE) -c $< -o $@

$(BUILD)/%.o: $(BUILD)/%.c
	$(COMPILE) -c $< -o $@

$(BUILD)/parser.c $(BUILD)/parser.h &: grammar/parser.y
	@mkdir -p $(@D)
	bison -Wall -Werror --header=$(BUILD)/parser.h -o $(BUILD)/parser.c $<

$(BUILD)/scanner.c: grammar/scanner.l $(BUILD)/parser.h
	flex -o $@ $<

$(BUILD)/templates.c: templates/embed.sh $(TEMPLATES)
	@mkdir -p $(@D)
	sh templates/embed.sh $(TEMPLATES) > $@

$(BUILD)/libgen.a: $(GEN_OBJECTS)
	rm -f $@
	$(AR) rcs $@ $^

$(BUILD)/taugen: $(BUILD)/gen/main.o $(BUILD)/libgen.a
	$(CC) $(CFLAGS) $(LDFLAGS) $^ -lm -o $@

clean:
	rm -rf $(BUILD)

-include $(wildcard $(BUILD)/*/*.d $(BUILD)/*/*/*.d)
