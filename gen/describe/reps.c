#include "describe/reps.h"

bool tensor_fits(ColourTensor tensor, const Rep *slots, int count) {
    int of[REP_COUNT] = {0};
    for (int i = 0; i < count; i++) of[slots[i]]++;
    if (of[REP_TRIPLET] != of[REP_ANTITRIPLET]) return false;
    if (tensor == TENSOR_F) return of[REP_OCTET] == count;
    if (tensor == TENSOR_T) return count == 3 && of[REP_TRIPLET] == 1 && of[REP_OCTET] == 1;
    int coloured = count - of[REP_SINGLET];
    return coloured == 0 || coloured == 2;
}

int open_rep(ColourTensor tensor, const Rep *slots, int count) {
    Rep all[4];
    for (int i = 0; i < count; i++) all[i] = slots[i];
    for (int rep = 0; rep < REP_COUNT; rep++) {
        all[count] = conjugate_rep((Rep)rep);
        if (tensor_fits(tensor, all, count + 1)) return rep;
    }
    return NO_REP;
}
