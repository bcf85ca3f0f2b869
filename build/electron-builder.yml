appId: dev.tyscope.app
productName: Tyscope
directories:
  output: dist
  buildResources: build
icon: src/renderer/public/icon.png
publish: null
files:
  - out/{main,parser,preload,renderer,stubs}/**
  - examples/**
  - LICENSE
  # Nothing that npm compiled on this machine may ship, as it would need this machine's C library.
  # So a package parses with WebAssembly, and has only the watcher's prebuilt binary.
  - '!node_modules/{tree-sitter,tree-sitter-python,node-addon-api,node-gyp-build}/**'
  - '!node_modules/@parcel/watcher/{build,src}/**'
  - '!node_modules/web-tree-sitter/{debug/**,lib/**,src/**,*.map,tree-sitter.js}'
extraResources:
  - from: out/THIRD-PARTY-LICENSES.txt
    to: THIRD-PARTY-LICENSES.txt
# The prebuilt binary uses N-API, so it loads in any Electron.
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
