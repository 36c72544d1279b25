# Build it with: rattler-build build --recipe conda --channel conda-forge --output-dir target/conda
package:
  name: mfbsdft
  version: "0.3.0"

source:
  path: ..

build:
  script: python -m pip install . --no-deps --no-build-isolation
  # OpenBLAS finds its libraries beside itself, and must stay as it is.
  dynamic_linking:
    binary_relocation: false
  python:
    version_independent: true
    entry_points:
      - mfbsdft = mfbsdft.__main__:main

requirements:
  build:
    - maven
    - openjdk 25.*
  host:
    - python >=3.10
    - pip
    - hatchling
  run:
    - python >=3.10
    - ase
    - numpy
    - openjdk 25.*

tests:
  - script:
      - mfbsdft doctor
      - python -c "from mfbsdft import Mfbsdft, load, run"

about:
  summary: Band gaps, bands and DOS by moment-functional spectral DFT
  license: Apache-2.0
  license_file:
    - LICENSE
    - licenses/
