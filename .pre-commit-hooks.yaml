# See docs/pre-commit.md. Each hook reads the whole project, so none is given file names.
- id: typeferry
  name: typeferry
  description: Regenerate the TypeScript, and fail if that changed any file.
  # pre-commit does not notice a file that a hook creates, so the program has to fail by itself.
  entry: typeferry --fail-on-change
  language: node
  pass_filenames: false
  files: &inputs |
    (?x)
      (?<!\.blade)\.php$
      | (^|/)(composer\.(json|lock) | package\.json | typeferry\.json | \.env\.example)$
      | (^|/)database/schema/
      | (^|/)lang/.*\.json$
      | (^|/)resources/js/(typeferry/ | types/generated\.ts$)

- id: typeferry-check
  name: typeferry --check
  description: Fail with a diff if the TypeScript is out of date. Writes nothing.
  entry: typeferry --check
  language: node
  pass_filenames: false
  files: *inputs

- id: typeferry-system
  name: typeferry
  description: Like typeferry, with the program that is on PATH.
  entry: typeferry --fail-on-change
  language: system
  pass_filenames: false
  files: *inputs

- id: typeferry-check-system
  name: typeferry --check
  description: Like typeferry-check, with the program that is on PATH.
  entry: typeferry --check
  language: system
  pass_filenames: false
  files: *inputs
