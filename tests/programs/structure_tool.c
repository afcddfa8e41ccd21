/* Reads a description with the couplings a and b, and the colours of their slots as letters. Prints
   whether b is a, its Hermitian conjugate, or a with its first two slots exchanged. Then prints a.
 */
#include "describe/couplings.h"
#include "describe/describe.h"
#include "input/source.h"

#include <stdio.h>
#include <string.h>

int main(int count, char **arguments) {
    static const char letters[] = "13t86s"; /* in the order of Rep */
    static const int exchanged[MAX_COUPLING_SLOTS] = {1, 0, 2, 3, 4, 5, 6, 7};
    if (count != 3) return 2;
    const Description *description = describe(read_source(arguments[1]));
    const long double _Complex *values = parameter_values(description);
    const Coupling *a = description->couplings.items[0], *b = description->couplings.items[1];
    Rep reps[MAX_COUPLING_SLOTS] = {0};
    for (int i = 0; arguments[2][i]; i++)
        reps[i] = (Rep)(strchr(letters, arguments[2][i]) - letters);
    printf("%d %d %d\n", same_coupling(a, b, reps, values),
           same_coupling(hermitian_conjugate(a), b, reps, values),
           same_coupling(moved_coupling(a, exchanged), b, reps, values));
    puts(general_coupling_text(a, NULL));
    return 0;
}
