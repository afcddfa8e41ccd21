"""The processes of the benchmark, by name."""

TIMED = {
    "ee_ttg": "e+ e- > t t~ g",
    "ee_tth": "e+ e- > t t~ h",
    "ee_cc20": "e+ e- > e- ve~ u d~",
    "ud_wgg": "u d~ > e+ ve g g",
    "uc_vbs": "u c > d s e+ ve mu+ vm QCD=0 QED=6",
    "ee_ttgg": "e+ e- > t t~ g g",
    "gg_ttg": "g g > t t~ g",
    "ee_6f": "e+ e- > b b~ mu- vm~ u d~ QCD=0 QED=6",
    "ee_bbww": "e+ e- > b b~ w+ w- QCD=0",
    "gg_ttgg": "g g > t t~ g g",
}
LARGE = {
    "gg_ttggg": "g g > t t~ g g g",
    "ee_eeuudd": "e+ e- > e+ e- u u~ d d~ QCD=0 QED=6",
    "ee_8f": "e+ e- > b b~ b b~ mu- vm~ u d~ QCD=0",
}
# With a model of examples/models.
MODELS = {
    "gg_hgg": ("heft.tau", "g g > h g g"),
    "gg_gogo": ("gluino.tau", "g g > go go"),
    "gg_tth_np": ("top_smeft.tau", "g g > t t~ h NP=1"),
}
CORRELATED = ["gg_ttg", "ud_wgg"]
LIBRARIES = {
    "pp_ttjj": "p p > t t~ j j",
    "pp_lljj": "p p > l+ l- j j",
    "pp_lljjj": "p p > l+ l- j j j",
    "pp_lljjjj": "p p > l+ l- j j j j",
}
THROUGH_LIBRARY = [
    ("p p > l+ l- j j", "21 1 > -11 11 21 1"),
    ("p p > t t~ j", "2 -2 > 6 -6 21"),
    ("p p > l+ l-", "2 -2 > -11 11"),
]
