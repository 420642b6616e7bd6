name: typeferry
description: Install typeferry, verify its checksum, and check that a Laravel project's TypeScript is up to date
inputs:
  args:
    description: The arguments, separated by white space. Empty to install only.
    default: --check --format github
  working-directory:
    description: The Laravel project
    default: .
  version:
    description: A release, or "latest". By default, the version of this action.
    default: ""
  repository:
    description: OWNER/NAME of the repository that has the releases. By default, that of this action.
    default: ""
  download-url:
    description: The address of a folder with one release's files, in place of repository and version
    default: ""
runs:
  using: composite
  steps:
    - name: Install typeferry
      shell: bash
      env:
        INPUT_REPOSITORY: ${{ inputs.repository }}
        ACTION_REPOSITORY: ${{ github.action_repository }}
        INPUT_VERSION: ${{ inputs.version }}
        TYPEFERRY_DOWNLOAD_URL: ${{ inputs.download-url }}
      run: |
        own_version=$(sed -n 's/^  "version": "\(.*\)",$/\1/p' "$GITHUB_ACTION_PATH/deno.json")
        export TYPEFERRY_REPOSITORY=${INPUT_REPOSITORY:-$ACTION_REPOSITORY}
        export TYPEFERRY_VERSION=${INPUT_VERSION:-$own_version}
        export TYPEFERRY_INSTALL_DIR=$RUNNER_TEMP/typeferry
        PATH=$TYPEFERRY_INSTALL_DIR:$PATH sh "$GITHUB_ACTION_PATH/install.sh"
        echo "$TYPEFERRY_INSTALL_DIR" >>"$GITHUB_PATH"
    - name: Run typeferry
      shell: bash
      working-directory: ${{ inputs.working-directory }}
      env:
        INPUT_ARGS: ${{ inputs.args }}
      run: |
        set -o noglob
        set -- $INPUT_ARGS
        if (($# > 0)); then typeferry "$@"; fi
