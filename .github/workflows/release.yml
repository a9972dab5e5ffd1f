# Builds the packages for every platform, and keeps them as the run's artifacts. It publishes nothing.
# This workflow is untested: it has never run, and neither has the code for macOS and Windows.
name: Release packages

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x64, runner: ubuntu-24.04 }
          - { platform: linux-arm64, runner: ubuntu-24.04-arm }
          - { platform: darwin-x64, runner: macos-15-intel }
          - { platform: darwin-arm64, runner: macos-15 }
          - { platform: win32-x64, runner: windows-2025 }
    runs-on: ${{ matrix.runner }}
    steps:
      - name: Check files out as they are committed
        run: git config --global core.autocrlf false && git config --global core.symlinks true
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-python@v6
        with:
          python-version: "3.12"
      - uses: actions/setup-node@v5
        with:
          node-version: 22
      - run: rustup toolchain install 1.95 --profile minimal && rustup default 1.95
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install --yes umoci

      - run: mock-server/packaging/build dist
      - if: runner.os == 'Linux'
        run: mock-server/packaging/check dist
      - name: Start a sandbox from each package
        run: |
          mkdir "$RUNNER_TEMP/trial" && cp dist/* "$RUNNER_TEMP/trial" && cd "$RUNNER_TEMP/trial"
          python -m pip install --no-index ./*.whl
          python -c 'import feekit_mock; print(feekit_mock.Sandbox().clock())'
          npm init --yes && npm install --offline ./*.tgz
          node -e 'require("feekit-mock").startSandbox().then((s) => s.clock()).then(console.log)'

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: |
            dist/*.whl
            dist/*.oci.tar
            dist/feekit-mock-${{ matrix.platform }}-*.tgz
          if-no-files-found: error

  # Packs npm's feekit-mock again, so that it depends on the packages of all the platforms.
  npm:
    needs: build
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v5
        with:
          path: built
      - run: |
          binaries=()
          for folder in built/*; do
            tar --extract --file "$folder"/*.tgz --directory "$folder"
            binaries+=("${folder#built/}=$(echo "$folder"/package/feekit-mock*)")
          done
          version=$(node --print 'require("./built/linux-x64/package/package.json").version')
          mkdir dist
          node mock-server/packaging/npm/pack.mjs dist "$version" "${binaries[@]}"
      - uses: actions/upload-artifact@v4
        with:
          name: npm
          path: dist/*.tgz
          if-no-files-found: error
