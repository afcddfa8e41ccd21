/* Tells batch.py how much room the parameters need, which only the compiler knows. */
#include "amp.h"

#include <stddef.h>

const size_t amp_params_size = sizeof(amp_params);
