# The package uses some private names of SymPy. This tells of a change before SymPy releases it.
name: sympy-development

on:
  schedule:
    - cron: "17 4 * * 1"
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - run: pip install -e ".[test,dask]"
      - run: pip install --upgrade "git+https://github.com/sympy/sympy.git@master"
      - run: pytest -q -n auto -m ""
