# All that flavjet's build and tests need, with no root:
#   micromamba create -f environment.yml && micromamba activate flavjet && scripts/demo
name: flavjet
channels:
  - conda-forge
  - nodefaults
dependencies:
  # To build.
  - c-compiler
  - cxx-compiler
  - cmake
  - make
  - bzip2
  - cli11
  - fast_float
  - fastjet-cxx-devel
  - fmt
  - hdf5 * nompi*
  - hepmc3
  - isa-l
  - liblzma-devel
  - nlohmann_json
  - qd
  - tomlplusplus
  - zlib
  - zstd
  # For the Python package and ROOT files.
  - awkward
  - nanobind
  - pip
  - scikit-build-core
  - uproot
  - vector
  # To test.
  - fastjet-contrib-devel
  - fish
  - flake8
  - fortran-compiler
  - gtest
  - h5py
  - jq
  - matplotlib-base
  - mypy
  - pandas
  - pkg-config
  - python
  - xz
  - zsh
