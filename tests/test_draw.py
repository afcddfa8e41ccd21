"""taugen draw: the pictures are read back from the SVG and compared with the physics."""

import itertools
import math
import os
import re
from collections import Counter
from xml.etree import ElementTree

import pytest
from random_description import random_description
from random_structures import random_structures
from support import EXAMPLES, ROOT, source_arguments, taugen

SVG = "{http://www.w3.org/2000/svg}"
PAPER = EXAMPLES / "ee_ttg.tau"


def diagrams(source):
    sheet = ElementTree.fromstring(taugen("draw", *source_arguments(source)).stdout)
    return [Picture(group) for group in sheet.findall(SVG + "g")]


def drawn_length(path):
    """How far a path runs along its own x axis."""
    steps = re.findall(r"([Hqta])([^A-Za-z]*)", path)
    numbers = [(kind, re.findall(r"-?[\d.]+", text)) for kind, text in steps]
    return sum(float(values[-1 if kind == "H" else -2]) for kind, values in numbers)


class Picture:
    """Edges as (style, start, end), with ends that nearly meet made equal."""

    def __init__(self, group):
        dots, texts = group.iter(SVG + "circle"), group.iter(SVG + "text")
        self.vertices = [(float(dot.get("cx")), float(dot.get("cy"))) for dot in dots]
        self.texts = [(text.text, float(text.get("x")), float(text.get("y"))) for text in texts]
        self.edges, self.arrows, self.bold = [], [], []
        for edge in group.findall(SVG + "g"):
            c, s, _, _, x, y = map(float, edge.get("transform")[len("matrix("):-1].split())
            length = drawn_length(edge[0].get("d"))
            ends = self.snapped((x, y)), self.snapped((x + c * length, y + s * length))
            self.edges.append((edge[0].get("class"), *ends))
            self.arrows += [ends] * (edge[-1].get("class") == "arrow")
            self.bold += [edge[0].get("class")] * (edge.get("class") == "decaying")
        self.legs = [end for _, *ends in self.edges for end in ends if end not in self.vertices]
        self.styles = Counter(style for style, _, _ in self.edges)

    def snapped(self, point):
        return next((v for v in self.vertices if math.dist(v, point) < 1.5), point)


def side(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def assert_well_drawn(picture, incoming, outgoing, flows=([], [-1, 1])):
    assert len(picture.edges) == len(picture.vertices) + incoming + outgoing - 1
    xs = sorted(x for x, _ in picture.legs)
    assert len(xs) == incoming + outgoing
    assert all(xs[incoming - 1] < x < xs[incoming] for x, _ in picture.vertices)
    for (_, a, b), (_, c, d) in itertools.combinations(picture.edges, 2):
        assert not (side(a, b, c) * side(a, b, d) < 0 and side(c, d, a) * side(c, d, b) < 0)
    assert all(math.dist(a, b) > 15 for _, a, b in picture.edges)
    for vertex in picture.vertices:
        arrows = [(a == vertex) - (b == vertex) for style, a, b in picture.edges
                  if style == "fermion" and vertex in (a, b)]
        assert sorted(arrows) in flows if flows else len(arrows) % 2 == 0


def test_the_picture_in_the_docs_is_current():
    """Renew it with: build/taugen draw examples/ee_ttg.tau -o docs/ee_ttg.svg"""
    assert taugen("draw", PAPER).stdout == (ROOT / "docs" / "ee_ttg.svg").read_text("utf-8")


def test_the_papers_diagrams():
    seen = set()
    for picture in diagrams(PAPER):
        assert picture.styles == {"fermion": 5, "wavy": 1, "curly": 1}
        (boson,) = {text for text, _, _ in picture.texts} & {"γ", "Z"}
        ((_, emitter, _),) = (edge for edge in picture.edges if edge[0] == "curly")
        from_top = any(a == emitter and b in picture.legs and style == "fermion"
                       for style, a, b in picture.edges)
        seen.add((boson, from_top))
        # The positron's arrow points out of the diagram, and the electron's into it.
        positron, electron = sorted((leg for leg in picture.legs if leg[0] < 1), key=lambda p: p[1])
        assert positron in [b for _, _, b in picture.edges]
        assert electron in [a for _, a, _ in picture.edges]
    assert seen == set(itertools.product("γZ", [True, False]))


# The counts are MadGraph5_aMC@NLO's, but for the first and the third, which are plain.
@pytest.mark.parametrize("process, count", [
    ("b b~ > h", 1), ("e+ e- > e+ e-", 4), ("t > b e+ ve a", 4), ("w+ w- > w+ w-", 7),
    ("e+ e- > z h h", 4), ("g g > g g g", 25), ("g g > t t~ g g", 123),
    ("e+ e- > e+ e- e+ e-", 144), ("e+ e- > b b~ mu- vm~ u d~ QCD=0", 232),
])
def test_every_diagram_is_drawn_once_and_well(process, count):
    before, after = ([w for w in part.split() if "=" not in w] for part in process.split(">"))
    pictures = diagrams(process)
    for picture in pictures:
        assert_well_drawn(picture, len(before), len(after))
    assert len(pictures) == count
    assert len({(*p.edges, *p.texts[:-1]) for p in pictures}) == count


@pytest.mark.parametrize("seed, lines, bosons", [(1, 0, 6), (2, 1, 3), (3, 2, 2), (4, 3, 1)])
def test_random_descriptions(tmp_path, seed, lines, bosons):
    text, energy = random_description(seed, lines, bosons, colour="derived")
    (tmp_path / "random.tau").write_text(text)
    incoming = 2 if energy else 1
    pictures = diagrams(tmp_path / "random.tau")
    assert pictures
    for picture in pictures:
        assert_well_drawn(picture, incoming, 2 * lines + bosons - incoming)


@pytest.mark.parametrize("legs", ["fftv", "ffffv", "ffffff", "sssvvsff"])
def test_random_structures(tmp_path, legs):
    text, energy = random_structures(1, legs, coloured=True, widest=len(legs))
    (tmp_path / "random.tau").write_text(text)
    incoming = 2 if energy else 1
    pictures = diagrams(tmp_path / "random.tau")
    assert pictures
    for picture in pictures:
        assert_well_drawn(picture, incoming, len(legs) - incoming, flows=None)


NEW_PHYSICS = """
coupling y = scalar 1
coupling spin2(t, a, b) = dot(first(t), p(a)) * dot(second(t), p(b))
propagator neutral = fermion mass 90 pdg 1000022 [majorana]
propagator charged = fermion mass 90 pdg 1000024
propagator gravity = tensor mass 90 pdg 39
propagator squark = scalar mass 90 width 1 pdg 2000002 [decaying]
in d1 fermion   in d2 fermion
"""


def drawn_once(folder, text):
    (folder / "new.tau").write_text(NEW_PHYSICS + text)
    (picture,) = diagrams(folder / "new.tau")
    return picture


@pytest.mark.parametrize("line", ["conj(d1) y(a) PROPAGATOR y(b) d2",
                                  "conj(PROPAGATOR y(b) d2) conj(conj(d1) y(a))"])
def test_arrows_that_clash(tmp_path, line):
    """Both quarks point inwards, and the line between them keeps the arrow that it was given."""
    text = f"out a scalar pdg 1000006   out b scalar pdg -1000006   amplitude = line {line}"
    picture = drawn_once(tmp_path, text.replace("PROPAGATOR", "charged"))
    (first, upper), (second, lower) = sorted((e for e in picture.arrows if e[0] in picture.legs),
                                             key=lambda edge: edge[0][1])
    assert first[0] == second[0] == 0
    assert (lower, upper) in picture.arrows
    picture = drawn_once(tmp_path, text.replace("PROPAGATOR", "neutral"))
    assert (picture.styles["fermion"], len(picture.arrows)) == (3, 2)
    assert {"χ", "0", "t", "1", "*"} <= {text for text, _, _ in picture.texts}


def test_four_fermions_spin_2_and_a_decay(tmp_path):
    picture = drawn_once(tmp_path, """
        out go fermion pdg 1000021 [majorana]   out q fermion
        out a scalar   out b scalar   out c scalar
        coupling five(1, 2, 3, 4, 5) = <1|2> * <3|4> * dot(first(5), p(1)) * dot(second(5), p(2))
        coupling s3 = sss 1
        amplitude = five(go, d1, q, d2, gravity(spin2(*, a, squark(s3(*, b, c)))))""")
    assert picture.styles == {"fermion": 4, "tensor": 1, "dashed": 4}
    assert len(picture.arrows) == 3
    assert picture.bold == ["dashed"]
    assert {"G", "u", "R", "g"} <= {text for text, _, _ in picture.texts}


def test_a_gluon_is_known_by_the_colour_that_reaches_it(tmp_path):
    picture = drawn_once(tmp_path, """
        out g1 vector colour octet   out g2 vector colour octet   out h scalar
        coupling hgg = vvs 1   propagator inner = vector   propagator higgs = scalar
        amplitude = line conj(d1) y(higgs(hgg(g1, inner(hgg(*, g2, h)), *))) d2""")
    assert picture.styles["curly"] == 3


@pytest.mark.parametrize("source, styles, labels", [
    ("e+ e- > z h", {"fermion", "wavy", "dashed"}, {"e", "+", "−", "Z", "H"}),
    ("u u~ > d d~", {"fermion", "curly"}, {"u", "d", "g"}),
    ("w+ > mu+ vm", {"fermion", "wavy"}, {"W", "+", "μ", "ν"}),
    ("t > b w+{0}, w+ > e+ ve", {"fermion", "wavy"}, {"t", "W", "{0}"}),
    (EXAMPLES / "ee_ttgg.tau", {"fermion", "wavy", "curly"}, {"t", "g", "5", "6"}),
])
def test_styles_and_labels(source, styles, labels):
    for picture in diagrams(source):
        assert set(picture.styles) == styles
        assert labels <= {text for text, _, _ in picture.texts}


def test_a_models_majorana_fermions_have_no_arrows():
    pictures = diagrams(["--model", ROOT / "tests" / "models" / "zoo", "-p", "g g > go go"])
    assert sorted(picture.styles["fermion"] for picture in pictures) == [2, 3, 3]
    assert not any(picture.arrows for picture in pictures)


def test_legs_without_codes_keep_their_names(tmp_path):
    (tmp_path / "bare.tau").write_text(re.sub(r"pdg -?\d+", "", PAPER.read_text()))
    for picture in diagrams(tmp_path / "bare.tau"):
        assert {"ep", "em", "tb"} <= {text for text, _, _ in picture.texts}
        assert picture.styles["curly"] == 1


def test_the_sheet_is_capped():
    done = taugen("draw", "-p", "g g > t t~ g g g")
    assert "only the first 500 of 1240 diagrams" in done.stderr
    sheet = ElementTree.fromstring(done.stdout)
    assert len(sheet.findall(SVG + "g")) == 500
    assert "the first 500 of 1240" in sheet.find(SVG + "title").text


@pytest.mark.parametrize("name, shown", [
    (b"<b> & ]]> \"q\" -->.tau", "<b> & ]]> \"q\" -->.tau"),
    ("größe.tau".encode(), "größe.tau"),
    (b"a\x01\nb\xff\xed\xa0\x80\xef\xbf\xbe.tau", ".tau"),
])
def test_a_file_name_stays_text(tmp_path, name, shown):
    path = tmp_path / os.fsdecode(name)
    path.write_bytes(PAPER.read_bytes())
    taugen("draw", path, "-o", tmp_path / "sheet.svg")
    sheet = ElementTree.parse(tmp_path / "sheet.svg").getroot()
    assert shown in sheet.find(SVG + "title").text
    assert len(sheet.findall(SVG + "g")) == 4
