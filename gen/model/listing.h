/* `taugen model`: a model as one file that stands alone. */
#ifndef TAUGEN_MODEL_LISTING_H
#define TAUGEN_MODEL_LISTING_H

#include "model/model.h"

/* Its statements as they were written, comments too, with the values and masses that it has now. */
const char *list_model(const Model *model);

#endif
