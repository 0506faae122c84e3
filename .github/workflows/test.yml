# Builds springlab on Linux, macOS and Windows, and runs the tests that need no screen.
#
# NOT YET RUN: nobody has seen this workflow pass.
name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

jobs:
  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, macos-15, windows-2025]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      # On Linux, scripts/test installs it.
      - if: runner.os == 'macOS'
        run: brew install ffmpeg
      - if: runner.os == 'Windows'
        run: choco install ffmpeg --no-progress
      - run: cargo build --locked
      # The reference pictures hold for one GPU driver only, and the window's tests need an X server.
      - run: |
          scripts/test --no-fail-fast -- --skip app::tests::pictures --skip window::
