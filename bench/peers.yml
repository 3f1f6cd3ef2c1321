# What the benchmarks compare flavjet with: micromamba create -p build-peers -f bench/peers.yml
channels:
  - conda-forge
  - nodefaults
dependencies:
  - fastjet-contrib-devel 1.105
  - fastjet-cxx-devel 3.5.2
  - hepmc3 3.3.1
