# Builds the example programs. With taugen installed, copy this folder and run make in it.
# `make` leaves out vegas if GSL is missing, and spectrum_mpi if MPI is.

HERE := $(dir $(lastword $(MAKEFILE_LIST)))
OUT ?= .
TAUGEN ?= taugen
RUNTIME_FLAGS ?= $(shell pkg-config --cflags taugen)
RUNTIME ?= $(shell pkg-config --libs taugen)

ifeq ($(origin FC),default)
FC := gfortran
endif
MPICC ?= mpicc
# The source that reweight is built for: -p with more than one channel, or a command file.
PROCESS ?= -p 'p p > t t~'
KERNEL_FLAGS ?= -O2 -march=native -fno-math-errno -fopenmp-simd
FLAGS = $(KERNEL_FLAGS) -Wall -Wextra -I$(OUT) $(RUNTIME_FLAGS)
GSL := $(shell pkg-config --libs gsl 2>/dev/null)

PROGRAMS := demo plain spectrum reweight $(if $(GSL),vegas) \
	$(if $(shell command -v $(MPICC) 2>/dev/null),spectrum_mpi)
all: $(PROGRAMS:%=$(OUT)/%)

# taugen runs every time. It leaves an unchanged file untouched, so nothing is compiled twice.
.PHONY: all always
EMIT = $(TAUGEN) emit -o $(OUT) --name $(basename $(@F))

$(OUT)/ee_ttg.f90: always
	$(EMIT) $(HERE)ee_ttg.tau --with parameters
$(OUT)/ttg.c: always
	$(EMIT) -p 'e+ e- > t t~ g' --with parameters --lang c
$(OUT)/tth.c: always
	$(EMIT) -p 'e+ e- > t t~ h' --with parameters --lang c
$(OUT)/cc10.c: always
	$(EMIT) -p 'e+ e- > mu- vm~ u d~' --with parameters --lang c

$(OUT)/%.o: $(OUT)/%.c
	$(CC) $(FLAGS) -c $< -o $@

$(OUT)/demo: $(OUT)/ee_ttg.f90 $(HERE)demo.f90
	$(FC) $(FLAGS) -J$(OUT) $^ $(RUNTIME) -o $@

$(OUT)/plain: $(HERE)plain.c $(OUT)/tth.o
	$(CC) $(FLAGS) $^ $(RUNTIME) -lm -o $@

$(OUT)/vegas: $(HERE)vegas.c $(OUT)/cc10.o
	$(CC) $(FLAGS) $(shell pkg-config --cflags gsl) $^ $(RUNTIME) $(GSL) -lm -o $@

SPECTRUM := $(HERE)spectrum.c $(HERE)plot.c $(OUT)/ttg.o
$(OUT)/spectrum: $(SPECTRUM) $(HERE)plot.h
	$(CC) $(FLAGS) -fopenmp $(SPECTRUM) $(RUNTIME) -lm -o $@
$(OUT)/spectrum_mpi: $(SPECTRUM) $(HERE)plot.h
	$(MPICC) $(FLAGS) -fopenmp -DWITH_MPI $(SPECTRUM) $(RUNTIME) -lm -o $@

$(OUT)/process/libprocess.a: always
	$(TAUGEN) emit $(PROCESS) --with card --lang c --name process -o $(@D)
	$(MAKE) -C $(@D) CFLAGS='$(KERNEL_FLAGS)'
$(OUT)/reweight: $(HERE)reweight.c $(OUT)/process/libprocess.a
	$(CC) $(FLAGS) -I$(OUT)/process $^ $(RUNTIME) -lz -lm -o $@
