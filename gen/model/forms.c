#include "model/forms.h"

const char *form_letters(Form form) {
    static const char *const letters[] = {"ffv", "ffs",  "vvv",  "vvs", "vss",
                                          "sss", "vvvv", "vvss", "ssss"};
    return letters[form];
}

bool tensor_fits(ColourTensor tensor, const Rep *slots, int count) {
    int of[REP_COUNT] = {0};
    for (int i = 0; i < count; i++) of[slots[i]]++;
    if (of[REP_TRIPLET] != of[REP_ANTITRIPLET]) return false;
    if (tensor == TENSOR_F) return of[REP_OCTET] == count;
    if (tensor == TENSOR_T) return count == 3 && of[REP_TRIPLET] == 1 && of[REP_OCTET] == 1;
    int coloured = count - of[REP_SINGLET];
    return coloured == 0 || coloured == 2;
}
