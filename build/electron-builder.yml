appId: dev.tyscope.app
productName: Tyscope
directories:
  output: dist
  buildResources: build
icon: src/renderer/public/icon.png
publish: null
files:
  - out/{main,preload,renderer,stubs}/**
  - examples/**
  - LICENSE
  # Of the native modules only the loaders and the prebuilt binaries are needed.
  - '!node_modules/{tree-sitter,@parcel/watcher}/{src,vendor}'
  - '!node_modules/tree-sitter-python/{src/*.c,src/grammar.json,*.wasm}'
  - '!node_modules/node-addon-api'
extraResources:
  - from: out/THIRD-PARTY-LICENSES.txt
    to: THIRD-PARTY-LICENSES.txt
# The prebuilt binaries use N-API, so they load in any Electron.
npmRebuild: false
asarUnpack:
  - '**/*.node'
  - out/stubs/**
linux:
  category: Development
  executableName: tyscope
  target: [AppImage, tar.gz]
mac:
  category: public.app-category.developer-tools
  target: dmg
win:
  target: nsis
