"""The Dirac-matrix evaluation, which other tests and `taugen check` rely on, against MadGraph."""

import math

import pytest
from oracle import dirac_helicities, share_digits
from references import REFERENCES
from support import EXAMPLES

SOURCES = {name: (name, reference.process) for name, reference in REFERENCES.items()}
SOURCES |= {path.name: (path.stem, path) for path in EXAMPLES.glob("*.tau")
            if path.stem in REFERENCES}


@pytest.mark.parametrize("case", sorted(SOURCES))
def test_reference_values(case):
    name, source = SOURCES[case]
    reference = REFERENCES[name]
    points = reference.points[:2] if reference.diagrams > 1000 else reference.points
    found = dirac_helicities(source, [point.legs for point in points], *reference.options)
    for point, shares in zip(points, found):
        assert point.agrees(math.fsum(shares.values())), point.kind
        if point.shares:
            assert share_digits(shares, point.shares) >= 12, point.kind
