/* Prints what the checker makes of a description: its diagrams, factors and parameters. */
#include "describe/describe.h"
#include "input/source.h"

#include <complex.h>
#include <stdio.h>

int main(int count, char **arguments) {
    if (count != 2) return 2;
    const Description *description = describe(read_source(arguments[1]));
    const long double complex *values = parameter_values(description);
    printf("diagrams %.17g 0\n", description->amplitudes.items[0]->count);
    printf("average %.17g 0\nsymmetry %.17g 0\n", description->average, description->symmetry);
    for (int i = 0; i < description->params.count; i++)
        printf("%s %.17Lg %.17Lg\n", description->params.items[i]->name, creall(values[i]),
               cimagl(values[i]));
    return 0;
}
