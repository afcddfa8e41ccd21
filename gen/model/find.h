/* From a model's name to its text. */
#ifndef TAUGEN_MODEL_FIND_H
#define TAUGEN_MODEL_FIND_H

#include "model/model.h"

typedef struct {
    const Source *source;    /* NULL for the built-in model */
    const char *standard;    /* without a source, a name such as "sm-ckm" */
    const char *restriction; /* with one, what followed the name of its file, or NULL */
} Origin;

Origin find_model(const ModelOptions *options);
/* The file or folder that it would read, or NULL. */
const char *model_path(const ModelOptions *options);

#endif
