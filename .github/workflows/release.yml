# Builds the installers for a tag such as v0.2.0, and puts them in a draft release. No certificate signs them.
#
# NOT YET RUN: nobody has seen this workflow pass.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

jobs:
  package:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { name: macos-apple-silicon, os: macos-15, format: dmg, files: target/release/*.dmg }
          - { name: macos-intel, os: macos-15-intel, format: dmg, files: target/release/*.dmg }
          - { name: windows, os: windows-2025, format: nsis, files: target/release/*-setup.exe }
          # An older system, because the package needs the C library that it was built with, or a later one.
          - { name: debian, os: ubuntu-22.04, format: deb, files: target/*.deb }
    runs-on: ${{ matrix.os }}
    env:
      MACOSX_DEPLOYMENT_TARGET: "11.0"
    steps:
      - uses: actions/checkout@v5
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - if: matrix.format == 'deb'
        run: scripts/deb
      - if: matrix.format != 'deb'
        run: cargo install cargo-packager --locked && cargo packager --release --formats ${{ matrix.format }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.name }}
          path: ${{ matrix.files }}
          if-no-files-found: error

  release:
    if: github.ref_type == 'tag'
    needs: package
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          path: installers
          merge-multiple: true
      - run: gh release create "$GITHUB_REF_NAME" installers/* --draft --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
