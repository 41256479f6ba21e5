# What the tests need besides environment.yml.
name: bassethistory
channels: [conda-forge, nodefaults]
dependencies:
  - binutils
  - git
  - m4
  - gtest
  - benchmark
  - scipy
  - mpmath
  - pytest
  - pytest-xdist
  - pandas
  - xarray
  - dask-core
  - distributed
  - pint
  - cftime
  - pip
  - setuptools
