#include "structure/slots.h"

Rep conjugate_rep(Rep rep) {
    static const Rep conjugates[] = {REP_SINGLET, REP_ANTITRIPLET, REP_TRIPLET,
                                     REP_OCTET,   REP_ANTISEXTET,  REP_SEXTET};
    return conjugates[rep];
}

int rep_size(Rep rep) {
    static const int sizes[] = {1, 3, 3, 8, 6, 6};
    return sizes[rep];
}

const char *rep_name(Rep rep) {
    static const char *const names[] = {"singlet", "triplet", "antitriplet",
                                        "octet",   "sextet",  "antisextet"};
    return names[rep];
}
