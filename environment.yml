# For machines where pip has no pynini wheel. scripts/serve installs the rest into this environment.
name: morphloom
channels:
  - conda-forge
dependencies:
  - python=3.12
  - pip
  - pynini=2.1.7
