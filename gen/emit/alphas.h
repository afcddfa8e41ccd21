/* The strong coupling, which a caller may bring with each point. */
#ifndef TAUGEN_EMIT_ALPHAS_H
#define TAUGEN_EMIT_ALPHAS_H

#include "describe/description.h"

/* The input that --with alphas varies, or NULL. */
const Param *strong_coupling(const Description *description);

#endif
