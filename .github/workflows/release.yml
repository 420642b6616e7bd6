name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  DENO_VERSION: 2.9.6

jobs:
  build:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - name: Check that the tag is the version
        run: |
          for manifest in deno.json package.json; do
            test "v$(jq -r .version "$manifest")" = "$GITHUB_REF_NAME" || { echo "$manifest has another version"; exit 1; }
          done
      - run: deno task release
      - run: npm pack --pack-destination dist/release && cp install.sh dist/release/
      - name: Add the checksums of those two
        working-directory: dist/release
        run: sha256sum *.tgz install.sh >>SHA256SUMS
      - uses: actions/upload-artifact@v4
        with:
          name: release
          path: dist/release/

  test:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - run: deno install --frozen && deno task ok && deno publish --dry-run

  try:
    needs: build
    strategy:
      matrix:
        include:
          - { runner: ubuntu-latest, binary: typeferry-x86_64-unknown-linux-gnu }
          - { runner: ubuntu-24.04-arm, binary: typeferry-aarch64-unknown-linux-gnu }
          - { runner: macos-15-intel, binary: typeferry-x86_64-apple-darwin }
          - { runner: macos-latest, binary: typeferry-aarch64-apple-darwin }
          - { runner: windows-latest, binary: typeferry-x86_64-pc-windows-msvc.exe }
          - { runner: windows-11-arm, binary: typeferry-aarch64-pc-windows-msvc.exe }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: release
          path: dist/release
      - name: Check the example
        shell: bash
        env:
          BINARY: dist/release/${{ matrix.binary }}
        run: chmod +x "$BINARY" && "$BINARY" --root examples/blog --check

  github:
    needs: [test, try]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: release
      - run: sha256sum --check SHA256SUMS
      - env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" ./* --repo "$GITHUB_REPOSITORY" --verify-tag --generate-notes

  jsr:
    needs: [test, try]
    runs-on: ubuntu-latest
    permissions:
      contents: read
      id-token: write
    steps:
      - uses: actions/checkout@v4
      - uses: denoland/setup-deno@v2
        with:
          deno-version: ${{ env.DENO_VERSION }}
      - run: deno publish
