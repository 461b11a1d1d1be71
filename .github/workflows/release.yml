# A tag such as v0.1.0 drafts a release with the NuGet packages and an executable for each platform.
name: release
on:
  push:
    tags: ["v*"]
permissions:
  contents: write
jobs:
  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with:
          global-json-file: global.json
      - name: Check that the tag is the version
        run: test "$GITHUB_REF_NAME" = "v$(dotnet msbuild src/Sedum -getProperty:Version)"
      - run: .ci/run
      - run: scripts/package linux-x64 linux-arm64 osx-x64 osx-arm64 win-x64
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          cd artifacts/packages
          sha256sum -- * >SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag \
            --notes "Only linux-x64 is tested. The other executables are cross-compiled and untested." -- *
