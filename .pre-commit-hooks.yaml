# An edit to one file can break another, so both hooks check the whole project. The cache keeps that quick.
- id: tyscope
  name: tyscope
  description: Check Python types with Tyscope, which pre-commit builds on first use
  entry: tyscope check
  language: node
  types_or: [python, pyi, jupyter, toml]
  pass_filenames: false
  minimum_pre_commit_version: '2.9.0'

- id: tyscope-system
  name: tyscope
  description: Check Python types with the tyscope command on the PATH
  entry: tyscope check
  language: system
  types_or: [python, pyi, jupyter, toml]
  pass_filenames: false
  minimum_pre_commit_version: '2.9.0'
