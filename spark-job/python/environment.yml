# What the checks of the Python package need.
channels:
  - conda-forge
dependencies:
  - python=3.12
  - pip
  - hatchling
  - pandas=3.0
  - pandas-stubs=3.0
  - pyarrow
  - pyspark=4.1
  - ruff=0.16
  - mypy=1.20
  - pytest
  - nbclient
  - ipykernel
  - matplotlib-base
