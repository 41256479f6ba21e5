# conda-forge's OpenFOAM, and what the force, the utilities, Python and the tutorials need.
# Allwmake reads the list of dependencies, one to a line.
name: bassethistory
channels: [conda-forge, nodefaults]
dependencies:
  - openfoam=2412
  - cxx-compiler
  - make
  - cmake
  - eigen
  - fftw
  - cli11
  - pybind11
  - numpy
  - matplotlib-base
