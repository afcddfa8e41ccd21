#include "emit/alphas.h"

#include <string.h>

const Param *strong_coupling(const Description *description) {
    const Param *alphas = NULL;
    for (int i = 0; i < description->params.count; i++) {
        const Param *param = description->params.items[i];
        bool by_card = param->card && strcmp(param->card, "SMINPUTS 3") == 0;
        if (!param->formula && (by_card || (!alphas && strcmp(param->name, "alphas") == 0)))
            alphas = param;
    }
    return alphas;
}
