name: ci

on: [push, pull_request]

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --init
    timeout-minutes: 90
    steps:
      - run: apt-get update && apt-get install -y ca-certificates curl git libicu72
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: bash .ci/run

  systems:
    strategy:
      fail-fast: false
      matrix:
        system: [ubuntu-latest, ubuntu-24.04-arm, macos-latest, windows-latest]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"
      - run: dotnet test -c Release --filter-namespace ConnectFour.Tests.Library
      - run: python -m pip install ./integrations/python pytest networkx numpy sympy
      - run: C4=$(python -c 'import connectfour; print(connectfour.executable())') python -m pytest -ra integrations/python

  release:
    if: startsWith(github.ref, 'refs/tags/')
    needs: [check, systems]
    runs-on: ubuntu-latest
    # The native program needs the glibc that it was linked with, so this is older than the runner's.
    container: debian:12
    timeout-minutes: 60
    steps:
      - run: apt-get update && apt-get install -y ca-certificates curl git libicu72 gcc zlib1g-dev python3
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          dotnet-version: 10.0.x
      - run: python3 integrations/python/build_release.py dist
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: dist
