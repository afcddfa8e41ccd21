"""Calls a batch of e+ e- -> mu+ mu- through ctypes. Usage: python3 batch.py ./libamp.so"""

import ctypes
import math
import sys


def point(energy: float, cosine: float) -> list[float]:
    """E px py pz of each leg, with the mu+ at that angle to the e+."""
    e = energy / 2
    x, z = e * math.sqrt(1 - cosine**2), e * cosine
    return [e, 0, 0, e, e, 0, 0, -e, e, x, 0, z, e, -x, 0, -z]


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    library = ctypes.CDLL(sys.argv[1])
    size = ctypes.c_size_t.in_dll(library, "amp_params_size").value
    par = (ctypes.c_double * math.ceil(size / 8))()
    library.amp_init(par)

    cosines = [-0.9, -0.5, 0.0, 0.5, 0.9]
    numbers = [x for cosine in cosines for x in point(200, cosine)]
    momenta = (ctypes.c_double * len(numbers))(*numbers)
    me2 = (ctypes.c_double * len(cosines))()
    library.amp_me2_batch(par, ctypes.c_size_t(len(cosines)), momenta, me2)
    for cosine, value in zip(cosines, me2):
        print(f"{cosine:4} {value:.15e}")


if __name__ == "__main__":
    main()
