#!/bin/sh
# ttbar: the b-jet pt spectrum, with ratios to anti-kt (arXiv:2306.07314, Sec. V B).
# usage: ttbar-spectrum.sh SAMPLE PLOT.svg
#
# A full sample: Pythia 8.3, pp at 13.6 TeV, the Monash tune, Top:gg2ttbar = on and Top:qqbar2ttbar = on, one W to
# mu nu and the other to quarks, with the W's muon removed. B hadrons may be stable or decayed. For the tree-level
# panel, give it the LHE file of the hard process.
set -eu
"${FLAVJET:-flavjet}" compare -a antikt -a antikt:scheme=any -a ifn -a cmp -a flavkt -a ghs -a ghs1 -a sdf \
  --flavours b --bins 20,30,45,60,80,100,130,170,220,300 --plot "${2:?usage: $0 SAMPLE PLOT.svg}" "$1"
